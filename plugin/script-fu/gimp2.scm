; How the functions of incgauss.scm call GIMP 2.10.

(define incgauss--extra-parameters '())

(define (incgauss--drawable? id)
  (and (= (car (gimp-item-is-valid id)) TRUE) (= (car (gimp-item-is-drawable id)) TRUE)))

(define (incgauss--call-blur drawable numbers)
  (apply plug-in-incgauss-blur
         RUN-NONINTERACTIVE (car (gimp-item-get-image drawable)) drawable numbers))

(define (incgauss--call-legacy drawable horizontal vertical)
  (plug-in-incgauss-legacy-gauss
    RUN-NONINTERACTIVE (car (gimp-item-get-image drawable)) drawable horizontal vertical))
