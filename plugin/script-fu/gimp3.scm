; How the functions of incgauss.scm call GIMP 3.

(define incgauss--extra-parameters '(("non-destructive" 0 switch)))

; After (script-fu-use-v3), results are not wrapped in a list, and truth is #t.
(define (incgauss--result result)
  (if (pair? result) (car result) result))

(define (incgauss--drawable? id)
  (memv (incgauss--result (gimp-item-id-is-drawable id)) '(#t 1)))

; `arguments` are (name . value) pairs. GIMP 3 wants a plug-in's arguments by name.
(define (incgauss--call procedure drawable arguments)
  (apply procedure
         #:run-mode RUN-NONINTERACTIVE
         #:image (incgauss--result (gimp-item-get-image drawable))
         #:drawables (vector drawable)
         (apply append
                (map (lambda (argument)
                       (list (read (open-input-string (string-append "#:" (car argument) " ")))
                             (cdr argument)))
                     arguments))))

(define (incgauss--call-blur drawable numbers)
  (incgauss--call
    plug-in-incgauss-blur
    drawable
    (map (lambda (parameter number)
           (cons (car parameter)
                 (if (eq? (caddr parameter) 'choice) (list-ref (cdddr parameter) number) number)))
         (incgauss--all-parameters)
         numbers)))

(define (incgauss--call-legacy drawable horizontal vertical)
  (incgauss--call plug-in-incgauss-legacy-gauss
                  drawable
                  (list (cons "horizontal" horizontal) (cons "vertical" vertical))))
