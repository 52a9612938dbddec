; How the functions of incgauss.scm call GIMP 2.10.

(define (incgauss--known-here parameters)
  (apply append
         (map (lambda (each) (if (string=? (car each) "non-destructive") '() (list each))) parameters)))

(define (incgauss--guard name) #t)

(define (incgauss--drawable? id)
  (and (= (car (gimp-item-is-valid id)) TRUE) (= (car (gimp-item-is-drawable id)) TRUE)))

; From (parameter . number) pairs.
(define (incgauss--call-filter filter drawable arguments)
  (plug-in-incgauss-apply
    RUN-NONINTERACTIVE (car (gimp-item-get-image drawable)) drawable filter
    (apply string-append (map (lambda (argument) (string-append (caar argument) " ")) arguments))
    (length arguments)
    (list->vector (map cdr arguments))))

(define (incgauss--call-legacy drawable horizontal vertical)
  (plug-in-incgauss-legacy-gauss
    RUN-NONINTERACTIVE (car (gimp-item-get-image drawable)) drawable horizontal vertical))

(define (incgauss--call-load-depth drawable file arguments)
  (car (plug-in-incgauss-load-depth
         RUN-NONINTERACTIVE (car (gimp-item-get-image drawable)) drawable file (cdar arguments))))

(define (incgauss--call-separate layer arguments)
  (apply plug-in-incgauss-separate RUN-NONINTERACTIVE (car (gimp-item-get-image layer)) layer (map cdr arguments)))

(define (incgauss--call-read-preset filter drawable name)
  (car (plug-in-incgauss-read-preset RUN-NONINTERACTIVE (car (gimp-item-get-image drawable)) drawable filter name)))

(define (incgauss--shorter-side drawable)
  (min (car (gimp-drawable-width drawable)) (car (gimp-drawable-height drawable))))
