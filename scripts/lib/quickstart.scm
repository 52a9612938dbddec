; The Script-Fu half of scripts/quickstart.

(define gimp-2? (char=? (string-ref (car (gimp-version)) 0) #\2))

; GIMP 2.10 wants every file name twice.
(define (names file) (if gimp-2? (list file file) (list file)))

; Bars that get finer to the right, in colours that show whether light is mixed right.
(define (make-chart)
  (let* ((image (car (gimp-image-new 960 600 RGB)))
         (layer (car (if gimp-2?
                         (gimp-layer-new image 960 600 RGB-IMAGE "Chart" 100 LAYER-MODE-NORMAL)
                         (gimp-layer-new image "Chart" 960 600 RGB-IMAGE 100 LAYER-MODE-NORMAL)))))
    (define (paint colour x y width height)
      (gimp-context-set-foreground colour)
      (gimp-image-select-rectangle image CHANNEL-OP-REPLACE x y width height)
      (gimp-drawable-edit-fill layer FILL-FOREGROUND))
    (gimp-image-insert-layer image layer 0 0)
    (for-each (lambda (y back front)
                (paint back 0 y 960 200)
                (do ((x 40 (+ x (* 2 width))) (width 100 (quotient (* width 3) 4))) ((< width 4))
                  (paint front x (+ y 40) width 120)))
              '(0 200 400)
              '((0 0 0) (230 30 30) (20 50 220))
              '((255 255 255) (30 210 40) (250 220 0)))
    (gimp-selection-none image)
    image))

(define (quickstart input output)
  (let* ((image (if (string=? input "")
                    (make-chart)
                    (car (apply gimp-file-load RUN-NONINTERACTIVE (names input)))))
         (layer (car (gimp-image-merge-visible-layers image CLIP-TO-IMAGE))))
    (if (= (car (gimp-drawable-is-indexed layer)) TRUE) (gimp-image-convert-rgb image))
    (gimp-selection-none image)
    (incgauss-blur layer 8)
    (apply gimp-file-save RUN-NONINTERACTIVE image
           (append (if gimp-2? (list layer) '()) (names output)))))
