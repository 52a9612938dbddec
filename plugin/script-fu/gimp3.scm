; How the functions of incgauss.scm call GIMP 3.

(define (incgauss--known-here parameters) parameters)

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

; From (parameter . number) pairs. Choices go by name, and a missing map is left out.
(define (incgauss--named arguments)
  (apply append
         (map (lambda (argument)
                (let ((name (caar argument)) (kind (caddr (car argument))) (number (cdr argument)))
                  (cond ((eq? kind 'choice) (list (cons name (list-ref (cdddr (car argument)) number))))
                        ((and (eq? kind 'drawable) (< number 0)) '())
                        (else (list (cons name number))))))
              arguments)))

(define (incgauss--procedure name)
  (string->symbol (string-append "plug-in-incgauss-" name)))

(define (incgauss--call-filter filter drawable arguments)
  (incgauss--call (eval (incgauss--procedure filter)) drawable (incgauss--named arguments)))

(define (incgauss--call-legacy drawable horizontal vertical)
  (incgauss--call plug-in-incgauss-legacy-gauss
                  drawable
                  (list (cons "horizontal" horizontal) (cons "vertical" vertical))))

(define (incgauss--call-load-depth drawable file arguments)
  (incgauss--result
    (incgauss--call plug-in-incgauss-load-depth drawable (cons (cons "file" file) (incgauss--named arguments)))))

(define (incgauss--call-separate layer arguments)
  (incgauss--call plug-in-incgauss-separate layer (incgauss--named arguments)))

(define (incgauss--call-read-preset filter drawable name)
  (incgauss--result
    (incgauss--call plug-in-incgauss-read-preset drawable (list (cons "filter" filter) (cons "name" name)))))

(define (incgauss--shorter-side drawable)
  (min (incgauss--result (gimp-drawable-get-width drawable))
       (incgauss--result (gimp-drawable-get-height drawable))))

(define (incgauss--wants-old-names?)
  (let ((answer (catch #f (gimp-gimprc-query "incgauss-old-names"))))
    ; Script-Fu shows each call in a progress bar. While GIMP starts, that is a window that would stay.
    (catch #f (gimp-progress-end))
    (not (equal? answer '("no")))))

; Script-Fu knows only the procedures that were there when it started, and incgauss-old-names may
; start after it. Whatever else has one of these names keeps it, and gimprc can turn them off.
(for-each
  (lambda (name)
    (if (and (not (defined? (string->symbol name))) (incgauss--wants-old-names?))
        (eval `(define (,(string->symbol name) . arguments)
                 (apply -gimp-proc-db-call ,name arguments))
              (interaction-environment))))
  '("plug-in-gauss" "plug-in-gauss-iir" "plug-in-gauss-rle" "plug-in-gauss-iir2" "plug-in-gauss-rle2"))

; Script-Fu would put an argument's default in the place of NaN, and the plug-in would never know.
(define (incgauss--refusing-nan procedure)
  (lambda arguments
    (for-each (lambda (argument)
                (if (and (number? argument) (not (= argument argument)))
                    (incgauss--refuse "each number" "within its range" argument)))
              arguments)
    (apply procedure arguments)))

(define (incgauss--guard name)
  (let ((procedure (incgauss--procedure name)))
    (if (defined? procedure)
        (eval `(define ,procedure (incgauss--refusing-nan ,procedure)) (interaction-environment)))))

(incgauss--guard "legacy-gauss")
(incgauss--guard "separate")
