; Runs inside GIMP. Evaluates each form that arrives in the file `request`, and writes the outcome
; to the file `reply`: "ok" or "error", the value or the message, and a line that says "end".

(define (test-serve folder)
  (let* ((outcome (test-outcome (test-next-form folder)))
         (out (open-output-file (string-append folder "/reply"))))
    (for-each (lambda (part) (display part out) (display " " out)) outcome)
    (display "\nend\n" out)
    (close-output-port out)
    (test-serve folder)))

; Not a pipe, which Wine would not wait for.
(define (test-next-form folder)
  (let ((path (string-append folder "/request")))
    (while (not (file-exists? path)) (usleep 3000))
    (let* ((in (open-input-file path))
           (form (read in)))
      (close-input-port in)
      (file-delete path)
      form)))

(define (test-outcome form)
  (call/cc (lambda (return)
             (set! throw (lambda causes (return (cons "error" causes))))
             (set! *error-hook* throw)
             (list "ok" (eval form (interaction-environment))))))

(define (test-last list) (car (reverse list)))

(define (test-layer image) (vector-ref (test-last (gimp-image-get-layers image)) 0))

(define (test-add-layer image parent width height)
  (let ((layer (test-new-layer image width height)))
    (gimp-image-insert-layer image layer parent 0)
    layer))

(define (test-add-mask layer)
  (let ((mask (car (gimp-layer-create-mask layer ADD-MASK-COPY))))
    (gimp-layer-add-mask layer mask)
    mask))
