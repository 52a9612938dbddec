; What the tests say differently to GIMP 3.
(define (test-load path) (car (gimp-file-load RUN-NONINTERACTIVE path)))
(define (test-save image path) (gimp-file-save RUN-NONINTERACTIVE image path))
(define (test-write drawable path) (test-dump #:id drawable #:path path))
(define (test-new-layer image width height)
  (car (gimp-layer-new image "layer" width height RGBA-IMAGE 100 LAYER-MODE-NORMAL)))
(define (test-new-group image) (car (gimp-group-layer-new image "group")))
(define (test-copy drawable) (gimp-edit-copy (vector drawable)))
(define (test-paste drawable) (vector-ref (car (gimp-edit-paste drawable FALSE)) 0))
(define (test-text image)
  (car (gimp-text-font image -1 10 10 "Gauss" 4 TRUE 40 (car (gimp-context-get-font)))))
(define (test-stock-blur drawable sigma)
  (gimp-drawable-merge-new-filter drawable "gegl:gaussian-blur" "" LAYER-MODE-REPLACE 1.0
                                  #:std-dev-x sigma #:std-dev-y sigma))
(define (test-filter-count drawable) (vector-length (car (gimp-drawable-get-filters drawable))))
; On a layer with a live filter, the plug-in does the work itself.
(define (test-bar-merging layer)
  (gimp-drawable-append-new-filter layer "gegl:exposure" "" LAYER-MODE-REPLACE 1.0))
(define (test-select-layer image layer) (gimp-image-set-selected-layers image (vector layer)))
