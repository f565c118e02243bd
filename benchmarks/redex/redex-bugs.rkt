#lang racket/base
;; How long does PLT Redex take to find each planted bug of its own benchmark?
;;
;; The models, bugs, generators and properties all come from the installed
;; redex-benchmark package. This file only seeds, times and prints (see docs/performance.md).

(require racket/cmdline
         racket/list
         racket/string)

;; model name -> directory inside redex/benchmark/models
(define model-dirs
  '(("stlc" . "stlc+lists") ("stlc-sub" . "stlc-subst") ("poly-stlc" . "poly-stlc")
    ("rbtrees" . "rbtrees") ("list-machine" . "list-machine") ("let-poly" . "let-poly")))

(define (bug-count model)
  (case model [("rbtrees" "list-machine") 3] [("let-poly") 7] [else 9]))

;; generator name -> submodule that provides it
(define generator-mods
  '(("grammar" . adhoc-mod) ("enum" . enum-mod) ("ordered" . ordered-mod) ("typed" . typed-mod)))

(define (number-flag flag text ok?)
  (define n (string->number text))
  (unless (and n (ok? n)) (raise-user-error 'redex-bugs "bad value for ~a: ~a" flag text))
  n)

(define (list-flag flag text allowed)
  (for/list ([item (string-split text ",")])
    (unless (member item allowed)
      (raise-user-error 'redex-bugs "~a takes any of ~a, not ~a" flag (string-join allowed ",") item))
    item))

(define (bug-module model bug)
  (string->symbol
   (format "redex/benchmark/models/~a/~a-~a" (cdr (assoc model model-dirs)) model bug)))

(define (bug-export model bug submodule name)
  (dynamic-require `(submod ,(bug-module model bug) generators ,submodule) name))

;; The benchmark's own measure: atoms plus pairs of parentheses.
(define (sexp-size t)
  (if (list? t) (add1 (apply + (map sexp-size t))) 1))

(define (csv-field t)
  (format "\"~a\"" (string-replace (format "~s" t) "\"" "\"\"")))

(struct outcome (cpu-ms attempts errors counterexample))

;; Draws and checks terms until one fails or `budget-ms` of CPU time is spent.
;; The search normally stops between attempts, because a break in mid-draw can leave
;; an enumerator blocked for good. Only an attempt 2 s past the budget is broken off.
;; A draw or check that raises counts as an error, not as a counterexample.
(define (search draw check budget-ms)
  (define attempts 0)
  (define errors 0)
  (define found #f)
  (define stop? #f)
  (define start (current-process-milliseconds))
  (define (spent) (- (current-process-milliseconds) start))
  (define worker
    (thread
     (λ ()
       (with-handlers ([exn:break? void])
         (let loop ()
           (set! attempts (add1 attempts))
           (with-handlers ([exn:fail? (λ (_) (set! errors (add1 errors)))])
             (define t (draw))
             (unless (check t) (set! found t)))
           (unless (or found stop?) (loop)))))))
  (let wait ()
    (unless (sync/timeout 0.05 worker)
      (when (>= (spent) budget-ms) (set! stop? #t))
      (when (>= (spent) (+ budget-ms 2000)) (break-thread worker))
      (wait)))
  (outcome (spent) attempts errors found))

;; All trials of one bug and one generator share the cap. The first trial to
;; run out of it is printed as censored and ends the cell.
(define (run-cell model bug generator cap-seconds trials seed)
  (define fresh-draw (bug-export model bug (cdr (assoc generator generator-mods)) 'get-generator))
  (define check (bug-export model bug 'check-mod 'check))
  ;; Untimed warm-up: Redex compiles patterns and builds enumerations on first use.
  (random-seed 0)
  (search (fresh-draw) (λ (t) (check t) #t) 200)
  (collect-garbage 'minor)
  ;; In-order enumeration is deterministic, so one trial says everything.
  (define last-trial (if (equal? generator "ordered") 1 trials))
  (let loop ([trial 1] [left-ms (* 1000 cap-seconds)])
    (define trial-seed (+ (* 1000 seed) trial))
    (random-seed trial-seed)
    (define o (search (fresh-draw) check left-ms))
    (define t (outcome-counterexample o))
    (printf "~a,~a,~a,~a,~a,~a,~a,~a,~a,~a,~a\n"
            model bug generator trial trial-seed (if t "found" "censored")
            (outcome-cpu-ms o) (outcome-attempts o) (outcome-errors o)
            (if t (sexp-size t) "") (if t (csv-field t) ""))
    (flush-output)
    (define left (- left-ms (outcome-cpu-ms o)))
    (when (and t (< trial last-trial) (positive? left))
      (loop (add1 trial) left))))

(module+ main
  (define cap-seconds 10)
  (define trials 10)
  (define seed 1)
  (define models '("stlc" "stlc-sub" "poly-stlc"))
  (define generators (map car generator-mods))
  (define bugs (range 1 10))
  (command-line
   #:once-each
   ["--cap" s "CPU seconds for each bug and generator, shared by its trials (10)"
            (set! cap-seconds (number-flag "--cap" s (λ (n) (and (real? n) (positive? n)))))]
   ["--trials" n "Most trials for each bug and generator (10)"
               (set! trials (number-flag "--trials" n (λ (n) (and (exact-integer? n) (<= 1 n 999)))))]
   ["--seed" n "Trial k starts the random source at 1000 n + k (1)"
             (set! seed (number-flag "--seed" n (λ (n) (and (exact-integer? n) (<= 0 n 2000000)))))]
   ["--models" names "Any of stlc,stlc-sub,poly-stlc (the default),rbtrees,list-machine,let-poly"
               (set! models (list-flag "--models" names (map car model-dirs)))]
   ["--generators" names "Any of grammar,enum,ordered,typed (all)"
                   (set! generators (list-flag "--generators" names generators))]
   ["--bugs" numbers "Any of 1,2,...,9 (all)"
             (set! bugs (map string->number (list-flag "--bugs" numbers (map number->string bugs))))])
  (displayln (string-append "model,bug,generator,trial,rng,status,cpu_ms,attempts,errors,"
                            "counterexample_size,counterexample"))
  (for* ([model models] [bug bugs] #:when (<= bug (bug-count model)) [generator generators])
    (run-cell model bug generator cap-seconds trials seed)))
