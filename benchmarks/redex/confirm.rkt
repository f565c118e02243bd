#lang racket/base
;; Asks PLT Redex's benchmark whether terms are counterexamples (see docs/performance.md).
;;
;; Reads lines VARIANT<TAB>TERM and prints refuted, holds or error for each. The verdict
;; is that of the installed benchmark's own check; reasons for an error go to stderr.

(require racket/match
         racket/port)

;; model name -> directory inside redex/benchmark/models
(define model-dirs
  (hash "stlc" "stlc+lists" "stlc-sub" "stlc-subst" "poly-stlc" "poly-stlc"
        "rbtrees" "rbtrees" "list-machine" "list-machine" "let-poly" "let-poly"))

;; model name -> the module with its predicate on terms, where it has one
(define model-modules
  (hash "stlc" 'redex/examples/stlc+lists
        "stlc-sub" 'redex/examples/stlc+lists+subst
        "poly-stlc" 'redex/examples/poly-stlc))

(define (benchmark-module model file)
  (string->symbol (format "redex/benchmark/models/~a/~a" (hash-ref model-dirs model) file)))

;; The model's name, and the module that holds the variant's check.
(define (locate variant)
  (match (regexp-match #rx"^(stlc|stlc-sub|poly-stlc|rbtrees|list-machine|let-poly)(-[1-9])?$" variant)
    [(list _ model #f) (values model `(submod ,(benchmark-module model "generators") check-mod))]
    [(list _ model _) (values model `(submod ,(benchmark-module model variant) generators check-mod))]
    [#f (error 'confirm "unknown variant: ~s" variant)]))

(define (read-term text)
  (match (parameterize ([read-accept-graph #f]) (with-input-from-string text port->list))
    [(list term) term]
    [_ (error 'confirm "expected exactly one term: ~s" text)]))

(define (verdict line)
  (match (regexp-match #rx"^([^\t]*)\t(.*)$" line)
    [(list _ variant text)
     (define-values (model check-module) (locate variant))
     (define term (read-term text))
     ;; The benchmark's check passes #f, which is how its generators report a failed draw.
     (define syntax-module (hash-ref model-modules model #f))
     (unless (and term (or (not syntax-module) ((dynamic-require syntax-module 'M?) term)))
       (error 'confirm "not a term of ~a: ~s" model term))
     (if ((dynamic-require check-module 'check) term) "holds" "refuted")]
    [#f (error 'confirm "expected VARIANT<TAB>TERM")]))

(module+ main
  (for ([line (in-lines (current-input-port) 'any)]
        [number (in-naturals 1)])
    (displayln
     (with-handlers ([exn:fail? (λ (e) (eprintf "line ~a: ~a\n" number (exn-message e)) "error")])
       (verdict line)))
    (flush-output)))
