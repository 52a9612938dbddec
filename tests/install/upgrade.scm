; What a user of GIMP 3 keeps across an upgrade. Each function ends in a blur of sigma 8.

(define (with-layer input output change)
  (let* ((image (car (gimp-file-load RUN-NONINTERACTIVE input)))
         (layer (vector-ref (car (gimp-image-get-layers image)) 0)))
    (change image layer)
    (gimp-file-save RUN-NONINTERACTIVE image output)))

(define (add-live-filter input output)
  (with-layer input output (lambda (image layer) (incgauss-blur layer 8 'non-destructive #t))))

(define (merge-live-filter input output)
  (with-layer input output
    (lambda (image layer)
      (if (not (= (vector-length (car (gimp-drawable-get-filters layer))) 1))
          (error "the filter is gone"))
      (gimp-drawable-merge-filters layer))))

(define (repeat-last-blur input output)
  (with-layer input output
    (lambda (image layer)
      (plug-in-incgauss-blur #:run-mode RUN-WITH-LAST-VALS #:image image #:drawables (vector layer)))))
