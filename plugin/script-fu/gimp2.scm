; How the functions of incgauss.scm call GIMP 2.10.

(define incgauss--extra-parameters '())

(define (incgauss--drawable? id)
  (and (= (car (gimp-item-is-valid id)) TRUE) (= (car (gimp-item-is-drawable id)) TRUE)))

(define (incgauss--call procedure drawable arguments)
  (apply procedure
         RUN-NONINTERACTIVE (car (gimp-item-get-image drawable)) drawable (map cdr arguments)))

(define (incgauss--call-blur drawable arguments)
  (incgauss--call plug-in-incgauss-blur2 drawable arguments))

(define (incgauss--call-focus drawable arguments)
  (incgauss--call plug-in-incgauss-focus drawable arguments))

(define (incgauss--call-legacy drawable horizontal vertical)
  (plug-in-incgauss-legacy-gauss
    RUN-NONINTERACTIVE (car (gimp-item-get-image drawable)) drawable horizontal vertical))
