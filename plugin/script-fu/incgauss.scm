; The Script-Fu functions of incgauss. They are the same on every GIMP.
; Names with two hyphens are internal.

; The build adds (incgauss-NAME drawable sigma [name value]...) for each filter, which calls this.
(define (incgauss--run filter drawable sigma options sigma-names parameters)
  (if (and (not (assoc "non-destructive" parameters)) (member "non-destructive" (map incgauss--word options)))
      (throw "incgauss: a blur with a map cannot be a live filter"))
  (incgauss--call-filter
    filter
    drawable
    (incgauss--settings filter drawable sigma options sigma-names (incgauss--known-here parameters))))

; Returns a list of the two new layers: the tones and the texture.
(define (incgauss-separate layer sigma . options)
  (incgauss--call-separate
    layer
    (incgauss--settings "high-pass" layer sigma options '("sigma")
                        (map (lambda (name) (assoc name incgauss--high-pass-parameters))
                             '("sigma" "edges" "backend")))))

; Takes the arguments of plug-in-gauss. Its two methods gave the same blur, so either will do.
(define (incgauss-legacy-gauss run-mode image drawable horizontal vertical method)
  (let ((range (list 0 incgauss--largest-radius)))
    (incgauss--check-drawable "drawable" drawable)
    (incgauss--call-legacy drawable
                           (incgauss--number "horizontal" horizontal range)
                           (incgauss--number "vertical" vertical range))))

; Returns the new channel. The file may be left out, so the options' count tells whether it is there.
(define (incgauss-load-depth drawable . rest)
  (let* ((has-file (odd? (length rest)))
         (file (if has-file (car rest) ""))
         (parameters '(("depths" 3 choice "near-white" "near-black" "distance" "auto")))
         (given (incgauss--parse-options (append parameters '(("preset") ("unit")))
                                         (if has-file (cdr rest) rest)
                                         '())))
    (incgauss--check-drawable "drawable" drawable)
    (if (not (string? file))
        (incgauss--refuse "file" "a string" file))
    (incgauss--pixels-of-unit drawable given) ; it has no lengths, but a wrong unit is still an error
    (incgauss--call-load-depth drawable
                               file
                               (incgauss--with-defaults parameters
                                                        (append (incgauss--numbers parameters given 1)
                                                                (incgauss--depths-of-preset drawable given))))))

; The first kind of map is the dialog's default, which says nothing of a file.
(define (incgauss--depths-of-preset drawable given)
  (let* ((preset (assoc "preset" given))
         (depths (and preset (assoc "depths" (incgauss--preset "depth" drawable (cdr preset))))))
    (if (and depths (> (cdr depths) 0)) (list depths) '())))

(define (incgauss--pixels-of-unit drawable given)
  (let ((unit (assoc "unit" given)))
    (if (and unit (= 1 (incgauss--choice "unit" (cdr unit) '("pixels" "percent"))))
        (/ (incgauss--shorter-side drawable) 100.0)
        1)))

; Returns a (parameter . number) pair for each of a filter's `parameters`.
(define (incgauss--settings filter drawable sigma options sigma-names parameters)
  (incgauss--check-drawable "drawable" drawable)
  (let* ((given (incgauss--parse-options (append parameters '(("preset") ("unit"))) options '()))
         (pixels-of-unit (incgauss--pixels-of-unit drawable given))
         (preset (assoc "preset" given))
         (from-preset (if preset (incgauss--preset filter drawable (cdr preset)) '()))
         (sigmas (if (and preset (not sigma))
                     '()
                     (let ((pixels (incgauss--length "sigma" sigma (cdddr (car parameters)) pixels-of-unit)))
                       (map (lambda (name) (cons name pixels)) sigma-names))))
         (after-preset (incgauss--numbers parameters (incgauss--until preset given) pixels-of-unit))
         (before-preset (incgauss--numbers parameters (if preset (member preset given) '()) pixels-of-unit)))
    ; The strongest come first.
    (incgauss--with-defaults
      parameters
      (append after-preset sigmas (incgauss--with-map-of from-preset given) before-preset))))

(define (incgauss--until last pairs)
  (if (or (null? pairs) (eq? (car pairs) last))
      '()
      (cons (car pairs) (incgauss--until last (cdr pairs)))))

(define (incgauss--preset filter drawable name)
  (if (not (string? name))
      (incgauss--refuse "preset" "a string" name))
  (read (open-input-string (incgauss--call-read-preset filter drawable name))))

; A map that the call gives takes the place of the preset's, which is its last pair.
(define (incgauss--with-map-of preset given)
  (let ((map-in (lambda (pairs) (or (assoc "map" pairs) (assoc "selection-is-map" pairs)))))
    (cond ((map-in given) (incgauss--until (map-in preset) preset))
          ((equal? (map-in preset) '("map" . 0))
           (throw "incgauss: this image lacks the preset's map, so give one with 'map"))
          (else preset))))

; The first of the (name . number) pairs that has a parameter's name counts.
(define (incgauss--with-defaults parameters numbers)
  (map (lambda (parameter)
         (let ((option (assoc (car parameter) numbers)))
           (cons parameter (if option (cdr option) (cadr parameter)))))
       parameters))

; Checks those of the (name . value) pairs that are parameters, and makes numbers of them.
(define (incgauss--numbers parameters given pixels-of-unit)
  (apply append
         (map (lambda (option)
                (let ((parameter (assoc (car option) parameters)))
                  (if parameter
                      (list (cons (car option) (incgauss--value parameter (cdr option) pixels-of-unit)))
                      '())))
              given)))

; Returns (name . value) pairs, the last option first.
(define (incgauss--parse-options all options given)
  (if (null? options)
      given
      (let ((parameter (assoc (incgauss--word (car options)) all)))
        (cond ((not parameter)
               (incgauss--refuse "an option's name" (incgauss--one-of (map car all)) (car options)))
              ((null? (cdr options))
               (throw (string-append "incgauss: the option " (car parameter) " has no value")))
              (else
               (incgauss--parse-options all (cddr options) (cons (cons (car parameter) (cadr options)) given)))))))

(define (incgauss--value parameter value pixels-of-unit)
  (let ((name (car parameter)) (allowed (cdddr parameter)))
    (case (caddr parameter)
      ((number) (incgauss--number name value allowed))
      ((length) (incgauss--length name value allowed pixels-of-unit))
      ((whole) (inexact->exact (round (incgauss--number name value allowed))))
      ((choice) (incgauss--choice name value allowed))
      ((drawable) (incgauss--check-drawable name value) value)
      (else (incgauss--switch name value)))))

(define (incgauss--length name value range pixels-of-unit)
  (if (or (= pixels-of-unit 1) (not (number? value)))
      (incgauss--number name value range)
      (incgauss--number (string-append name ", in pixels,") (* value pixels-of-unit) range)))

; Strict comparisons only: in TinyScheme, NaN is >= and <= every number.
(define (incgauss--number name value range)
  (let ((low (car range)) (high (cadr range)))
    (if (and (number? value)
             (or (and (> value low) (< value high)) (= value low) (= value high)))
        value
        (incgauss--refuse
          name
          (string-append "a number from " (number->string low) " to " (number->string high))
          value))))

(define (incgauss--choice name value names)
  (let search ((rest names) (number 0))
    (cond ((null? rest) (incgauss--refuse name (incgauss--one-of names) value))
          ((or (equal? (incgauss--word value) (car rest)) (and (number? value) (= value number)))
           number)
          (else (search (cdr rest) (+ number 1))))))

(define (incgauss--switch name value)
  (cond ((boolean? value) (if value 1 0))
        ((and (number? value) (or (= value 0) (= value 1))) (if (= value 1) 1 0))
        (else (incgauss--refuse name "#t, #f, TRUE or FALSE" value))))

; Forgetting (car ...) around a procedure's result is the commonest slip.
(define (incgauss--check-drawable name drawable)
  (if (not (and (integer? drawable) (incgauss--drawable? drawable)))
      (incgauss--refuse name "the ID of a layer, mask or channel that has not been deleted" drawable)))

; A string or a symbol, in lower case. Anything else is #f.
(define (incgauss--word value)
  (cond ((symbol? value) (incgauss--word (symbol->string value)))
        ((string? value) (list->string (map char-downcase (string->list value))))
        (else #f)))

(define (incgauss--one-of names)
  (apply string-append "one of " (car names)
         (map (lambda (name) (string-append ", " name)) (cdr names))))

(define (incgauss--refuse name allowed value)
  (throw (string-append "incgauss: " name " must be " allowed ", not") value))
