; The Script-Fu functions of incgauss. They are the same on every GIMP.
; Names with two hyphens are internal.

; The build adds (incgauss-NAME drawable sigma [name value]...) for each filter, which calls this.
(define (incgauss--run filter drawable sigma options sigma-names parameters)
  (incgauss--check-drawable "drawable" drawable)
  (incgauss--number "sigma" sigma (cdddr (car parameters)))
  (if (and (not (assoc "non-destructive" parameters)) (member "non-destructive" (map incgauss--word options)))
      (throw "incgauss: a blur with a map cannot be a live filter"))
  (incgauss--call-filter
    filter
    drawable
    (incgauss--arguments (incgauss--known-here parameters)
                         options
                         (map (lambda (name) (cons name sigma)) sigma-names))))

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
         (depths '("depths" 3 choice "near-white" "near-black" "distance" "auto")))
    (incgauss--check-drawable "drawable" drawable)
    (if (not (string? file))
        (incgauss--refuse "file" "a string" file))
    (incgauss--call-load-depth drawable
                               file
                               (incgauss--arguments (list depths) (if has-file (cdr rest) rest) '()))))

; Returns a (parameter . number) pair for each of `parameters`.
(define (incgauss--arguments parameters options given)
  (let ((given (incgauss--parse-options parameters options given)))
    (map (lambda (parameter)
           (let ((option (assoc (car parameter) given)))
             (cons parameter (if option (cdr option) (cadr parameter)))))
         parameters)))

; Returns (name . number) pairs. A later option overrides an earlier one.
(define (incgauss--parse-options all options given)
  (if (null? options)
      given
      (let ((parameter (assoc (incgauss--word (car options)) all)))
        (cond ((not parameter)
               (incgauss--refuse "an option's name" (incgauss--one-of (map car all)) (car options)))
              ((null? (cdr options))
               (throw (string-append "incgauss: the option " (car parameter) " has no value")))
              (else
               (incgauss--parse-options
                 all
                 (cddr options)
                 (cons (cons (car parameter) (incgauss--value parameter (cadr options))) given)))))))

(define (incgauss--value parameter value)
  (let ((name (car parameter)) (allowed (cdddr parameter)))
    (case (caddr parameter)
      ((number) (incgauss--number name value allowed))
      ((whole) (inexact->exact (round (incgauss--number name value allowed))))
      ((choice) (incgauss--choice name value allowed))
      ((drawable) (incgauss--check-drawable name value) value)
      (else (incgauss--switch name value)))))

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
