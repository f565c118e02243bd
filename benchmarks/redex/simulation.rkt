#lang racket
;; A PLT Redex model of λS, λS1 and the coercion-passing translation between them
;; (Tsuda, Igarashi and Tabuchi), used as a throughput yardstick: it checks
;; Lemma 4.5 (Simulation) at every source step of random closed well-typed terms.
;;
;; Where the model differs from the paper's figures:
;;  - The translation needs types, so λ, source blame and ⊥ carry theirs.
;;  - Coerced values and blame are typed under any environment, because
;;    substitution moves coerced values under binders.
;;  - Both calculi write → in types and coercions, so Ψ on those is the identity.
;;  - Only closed values are substituted, and every continuation variable is named κ
;;    (each use refers to the nearest binder). Nothing is renamed, so terms are
;;    compared with equal? and Redex's slower #:binding-forms are not needed.

(require redex/reduction-semantics)

;; ---------------------------------------------------------------- coercions

(define-language Coercions
  (ι ::= int bool)
  (A B C ::= ★ ι (→ A B))
  (G H ::= ι (→ ★ ★))
  (p ::= natural)
  (s t ::= (id ★) (? G p i) i)
  (i ::= (! g G) g (⊥ G p H A B))
  (g h ::= (id ι) (id (→ A B)) (→ s t))
  (d ::= (! g G) (→ s t))
  (a b ::= integer boolean)
  (op ::= + - < =)
  (x y ::= variable-not-otherwise-mentioned))

(define-metafunction Coercions
  [(source (id A)) A]
  [(source (? G p i)) ★]
  [(source (! g G)) (source g)]
  [(source (→ s t)) (→ (target s) (source t))]
  [(source (⊥ G p H A B)) A])

(define-metafunction Coercions
  [(target (id A)) A]
  [(target (? G p i)) (target i)]
  [(target (! g G)) ★]
  [(target (→ s t)) (→ (source s) (target t))]
  [(target (⊥ G p H A B)) B])

(define-metafunction Coercions
  [(arrow (id A) (id B)) (id (→ A B))]
  [(arrow s t) (→ s t)])

;; Figure 4
(define-metafunction Coercions
  ⨟ : s t -> s
  [(⨟ (id ★) t) t]
  [(⨟ (? G p i) t) (? G p (⨟ i t))]
  [(⨟ (! g G) (id ★)) (! g G)]
  [(⨟ (! g G) (? G p i)) (⨟ g i)]
  [(⨟ (! g G) (? H p i)) (⊥ G p H (source g) (target i))]
  [(⨟ (⊥ G p H A B) s) (⊥ G p H A (target s))]
  [(⨟ g (⊥ G p H A B)) (⊥ G p H (source g) B)]
  [(⨟ g (! h H)) (! (⨟ g h) H)]
  [(⨟ (id A) g) g]
  [(⨟ g (id A)) g]
  [(⨟ (→ s_1 t_1) (→ s_2 t_2)) (arrow (⨟ s_2 s_1) (⨟ t_1 t_2))])

(define-metafunction Coercions
  [(δ + a b) ,(+ (term a) (term b))]
  [(δ - a b) ,(- (term a) (term b))]
  [(δ < a b) ,(< (term a) (term b))]
  [(δ = a b) ,(= (term a) (term b))])

(define-metafunction Coercions
  [(result-type +) int]
  [(result-type -) int]
  [(result-type op) bool])

;; ---------------------------------------------------------------- λS

(define-extended-language λS Coercions
  (M N ::= V (op M N) (app M N) (crc M s) (blame p A))
  (V W ::= x U (wrap U d))
  (U ::= a (λ x A M))
  (Γ ::= · (x A Γ))
  ;; Figure 5's contexts, outside in. No two coercion frames are adjacent,
  ;; and the innermost frame of an F is not a coercion.
  (E ::= hole (crc hole s) E1 (crc E1 s))
  (E1 ::= (op E M) (op V E) (app E M) (app V E))
  (F ::= hole F1 (crc F1 s))
  (F1 ::= (op F M) (op V F) (app F M) (app V F)))

(define-metafunction λS
  [(lookup (x A Γ) x) A]
  [(lookup (y A Γ) x) (lookup Γ x)])

;; Figure 3. Coercions are well formed by construction; only their ends are checked.
(define-judgment-form λS
  #:mode (⊢ I I O)
  [(⊢ Γ integer int)]
  [(⊢ Γ boolean bool)]
  [(⊢ Γ x (lookup Γ x))]
  [(⊢ Γ (op M N) (result-type op)) (⊢ Γ M int) (⊢ Γ N int)]
  [(⊢ Γ (λ x A M) (→ A B)) (⊢ (x A Γ) M B)]
  [(⊢ Γ (app M N) B) (⊢ Γ M (→ A B)) (⊢ Γ N A)]
  [(⊢ Γ (crc M s) (target s)) (⊢ Γ M A) (where A (source s))]
  [(⊢ Γ (wrap U d) (target d)) (⊢ · U A) (where A (source d))]
  [(⊢ Γ (blame p A) A)])

;; The type of a term already known to be well typed, without checking it again.
(define-metafunction λS
  [(type-of Γ integer) int]
  [(type-of Γ boolean) bool]
  [(type-of Γ x) (lookup Γ x)]
  [(type-of Γ (op M N)) (result-type op)]
  [(type-of Γ (λ x A M)) (→ A (type-of (x A Γ) M))]
  [(type-of Γ (app M N)) B (where (→ A B) (type-of Γ M))]
  [(type-of Γ (crc M s)) (target s)]
  [(type-of Γ (wrap U d)) (target d)]
  [(type-of Γ (blame p A)) A])

(define-metafunction λS
  [(subst x x V) V]
  [(subst (λ x A M) x V) (λ x A M)]
  [(subst (λ y A M) x V) (λ y A (subst M x V))]
  [(subst (op M N) x V) (op (subst M x V) (subst N x V))]
  [(subst (app M N) x V) (app (subst M x V) (subst N x V))]
  [(subst (crc M s) x V) (crc (subst M x V) s)]
  [(subst M x V) M])

(define S-e
  (reduction-relation
   λS
   (==> (op a b) (δ op a b) "R-Op")
   (==> (app (λ x A M) V) (subst M x V) "R-Beta")
   (==> (app (wrap U (→ s t)) V) (crc (app U (crc V s)) t) "R-Wrap")
   (--> (in-hole E (blame p A))
        (blame p (type-of · (in-hole E (blame p A))))
        (side-condition (not (equal? (term E) (term hole))))
        "E-Abort")
   with [(--> (in-hole E from) (in-hole E to)) (==> from to)]))

(define S-c
  (reduction-relation
   λS
   (==> (crc U (id A)) U "R-Id")
   (==> (crc U (⊥ G p H A B)) (blame p B) "R-Fail")
   (==> (crc U d) (wrap U d) "R-Crc")
   (==> (crc (crc M s) t) (crc M (⨟ s t)) "R-MergeC")
   (==> (crc (wrap U d) t) (crc U (⨟ d t)) "R-MergeV")
   with [(--> (in-hole F from) (in-hole F to)) (==> from to)]))

;; ---------------------------------------------------------------- λS1

(define-extended-language λS1 Coercions
  (L M N ::= V (op M N) (app L M N) (let x M N) (cmp M N) (crc M N) (blame p))
  (V W ::= x U (wrap U d))
  (U ::= a (λ x y M) s)
  (E ::= hole (app E M N) (app V E N) (app V W E) (op E M) (op V E)
     (let x E M) (cmp E M) (cmp V E) (crc E M) (crc V E)))

(define-metafunction λS1
  [(subst1 x x V) V]
  [(subst1 (λ x y M) x V) (λ x y M)]
  [(subst1 (λ y x M) x V) (λ y x M)]
  [(subst1 (λ y_1 y_2 M) x V) (λ y_1 y_2 (subst1 M x V))]
  [(subst1 (let x M N) x V) (let x (subst1 M x V) N)]
  [(subst1 (let y M N) x V) (let y (subst1 M x V) (subst1 N x V))]
  [(subst1 (op M N) x V) (op (subst1 M x V) (subst1 N x V))]
  [(subst1 (app L M N) x V) (app (subst1 L x V) (subst1 M x V) (subst1 N x V))]
  [(subst1 (cmp M N) x V) (cmp (subst1 M x V) (subst1 N x V))]
  [(subst1 (crc M N) x V) (crc (subst1 M x V) (subst1 N x V))]
  [(subst1 M x V) M])

;; Figure 8
(define S1-e
  (reduction-relation
   λS1
   (==> (op a b) (δ op a b) "R-Op")
   (==> (app (λ x y M) V W) (subst1 (subst1 M x V) y W) "R-Beta")
   (==> (app (wrap U (→ s t)) V W) (let κ (cmp t W) (app U (crc V s) κ)) "R-Wrap")
   (--> (in-hole E (blame p)) (blame p)
        (side-condition (not (equal? (term E) (term hole))))
        "E-Abort")
   with [(--> (in-hole E from) (in-hole E to)) (==> from to)]))

(define S1-c
  (reduction-relation
   λS1
   (==> (let x V M) (subst1 M x V) "R-Let")
   (==> (cmp s t) (⨟ s t) "R-Cmp")
   (==> (crc U (id A)) U "R-Id")
   (==> (crc U (⊥ G p H A B)) (blame p) "R-Fail")
   (==> (crc U d) (wrap U d) "R-Crc")
   (==> (crc (wrap U d) t) (crc U (cmp d t)) "R-MergeV")
   with [(--> (in-hole E from) (in-hole E to)) (==> from to)]))

;; ---------------------------------------------------------------- translation (Figure 9)

(define-metafunction λS
  [(Ψ Γ x) x]
  [(Ψ Γ a) a]
  [(Ψ Γ (λ x A M)) (λ x κ (tr-K (x A Γ) M κ))]
  [(Ψ Γ (wrap U d)) (wrap (Ψ · U) d)])

(define-metafunction λS
  [(tr-C Γ V) (Ψ Γ V)]
  [(tr-C Γ (crc M s)) (tr-K Γ M s)]
  [(tr-C Γ M) (tr-K Γ M (id (type-of Γ M)))])

(define-metafunction λS
  [(tr-K Γ V any_K) (crc (Ψ Γ V) any_K)]
  [(tr-K Γ (op M N) any_K) (crc (op (tr-C Γ M) (tr-C Γ N)) any_K)]
  [(tr-K Γ (app M N) any_K) (app (tr-C Γ M) (tr-C Γ N) any_K)]
  [(tr-K Γ (crc M s) any_K) (let κ (cmp s any_K) (tr-K Γ M κ))]
  [(tr-K Γ (blame p A) any_K) (blame p)])

;; ---------------------------------------------------------------- Lemma 4.5

;; Does one step of `relation`, then zero or more c-steps, lead from `from` to `goal`?
(define (reaches? relation from goal)
  (match (apply-reduction-relation relation from)
    [(list next) (or (equal? next goal) (reaches? S1-c next goal))]
    [_ #f]))

(define value? (redex-match? λS V))
(define blame? (redex-match? λS (blame p A)))

;; Runs M for at most `fuel` steps and calls (seen! rule) on each step that passes.
;; Returns 'value, 'blame, 'out-of-fuel, or a list: what went wrong, and at which term.
(define (check-simulation M fuel seen!)
  (let loop ([M M] [M1 (term (tr-C · ,M))] [fuel fuel])
    (define (follow rule N first-step)
      (define N1 (term (tr-C · ,N)))
      (cond [(reaches? first-step M1 N1) (seen! rule) (loop N N1 (sub1 fuel))]
            [else (list (format "~a is not simulated" rule) M)]))
    (cond
      [(value? M) 'value]
      [(blame? M) 'blame]
      [(zero? fuel) 'out-of-fuel]
      [else
       (match* ((apply-reduction-relation/tag-with-names S-e M)
                (apply-reduction-relation/tag-with-names S-c M))
         [((list (list rule N)) '()) (follow rule N S1-e)]
         [('() (list (list rule N))) (follow rule N S1-c)]
         [(_ _) (list "the source is stuck or not deterministic" M)])])))

;; ---------------------------------------------------------------- generator

(define (pick items) (list-ref items (random (length items))))
(define (chance q) (< (random) q))

(define (random-type depth)
  (if (and (> depth 0) (chance 0.3))
      `(→ ,(random-type (sub1 depth)) ,(random-type (sub1 depth)))
      (pick '(int int bool ★ ★))))

(define (consistent-type A)
  (match A
    ['★ (random-type 2)]
    [_ #:when (chance 0.4) '★]
    [`(→ ,B ,C) `(→ ,(consistent-type B) ,(consistent-type C))]
    [_ A]))

(define (ground A) (if (pair? A) '(→ ★ ★) A))

;; The coercion that implements a cast between consistent types.
(define (cast A B p)
  (match* (A B)
    [(A A) `(id ,A)]
    [('★ _) `(? ,(ground B) ,p ,(cast (ground B) B p))]
    [(_ '★) `(! ,(cast A (ground A) p) ,(ground A))]
    [(`(→ ,A1 ,A2) `(→ ,B1 ,B2)) `(→ ,(cast B1 A1 p) ,(cast A2 B2 p))]))

;; A coercion into B and its source type. One in five is two casts composed,
;; which is where ⊥ and project-then-inject coercions come from.
(define (random-coercion B hint)
  (define A (if (and hint (eq? B '★) (chance 0.95)) hint (consistent-type B)))
  (define s (cast A B (random 8)))
  (cond [(chance 0.2)
         (define A0 (if (chance 0.8) B (consistent-type A)))
         (values A0 (term (⨟ ,(cast A0 A (random 8)) ,s)))]
        [else (values A s)]))

;; A term of type A with about n nodes. When A is ★, `hint` is the type the context
;; will project to; mostly honouring it keeps programs from failing at once.
(define (random-term env A n [hint #f])
  (define (abstraction)
    (match-define `(→ ,B ,C) A)
    (define x (string->symbol (format "x~a" (random 6))))
    (define inner (cons (cons x B) (filter (λ (entry) (not (eq? (car entry) x))) env)))
    `(λ ,x ,B ,(random-term inner C (sub1 n))))
  (define (coerced)
    (define-values (B s) (random-coercion A hint))
    `(crc ,(random-term env B (sub1 n) (if (eq? A '★) hint A)) ,s))
  (define (split) (let ([k (random 1 (sub1 n))]) (values k (- n 1 k))))
  (define (operation)
    (define-values (left right) (split))
    `(,(pick (if (eq? A 'int) '(+ -) '(< =)))
      ,(random-term env 'int left) ,(random-term env 'int right)))
  (define (application)
    (define-values (left right) (split))
    (define callable
      (filter (λ (entry) (and (pair? (cdr entry)) (equal? (third (cdr entry)) A))) env))
    (cond [(and (pair? callable) (chance 0.6))
           (match-define (cons f `(→ ,B ,_)) (pick callable))
           `(app ,f ,(random-term env B (- n 2)))]
          [else
           (define B (random-type 2))
           `(app ,(random-term env `(→ ,B ,A) left) ,(random-term env B right))]))
  (define (leaf)
    (define variables (filter (λ (entry) (equal? (cdr entry) A)) env))
    (cond [(and (pair? variables) (chance 0.85)) (car (pick variables))]
          [(eq? A 'int) (random -3 10)]
          [(eq? A 'bool) (chance 0.5)]
          [(pair? A) (abstraction)]
          [else
           (define B (if (and hint (chance 0.95)) hint (pick '(int bool))))
           `(crc ,(random-term env B 1) ,(cast B '★ (random 8)))]))
  (if (<= n 2)
      (leaf)
      ((pick (append (list application application coerced)
                     (match A
                       ['★ (list coerced)]
                       [`(→ ,_ ,_) (make-list 4 abstraction)]
                       [_ (list operation)]))))))

;; Size as in docs/coercions.md: 1 for each node of the term and of its coercions;
;; types and binders count 0.
(define (coercion-size s)
  (match s
    [`(? ,_ ,_ ,i) (add1 (coercion-size i))]
    [`(! ,g ,_) (add1 (coercion-size g))]
    [`(→ ,s ,t) (+ 1 (coercion-size s) (coercion-size t))]
    [_ 1]))

(define (term-size M)
  (match M
    [`(λ ,_ ,_ ,N) (add1 (term-size N))]
    [`(,(or 'crc 'wrap) ,N ,s) (+ 1 (term-size N) (coercion-size s))]
    [`(blame ,_ ,_) 1]
    [`(,_ ,L ,N) (+ 1 (term-size L) (term-size N))]
    [_ 1]))

;; ---------------------------------------------------------------- driver

(module+ main
  (require json)

  (define budget 10)
  (define most-cases +inf.0)
  (define size 18)
  (define seed 1)
  (define fuel 500)
  (define (number-flag flag text ok?)
    (define n (string->number text))
    (unless (and n (ok? n)) (raise-user-error 'simulation "bad value for ~a: ~a" flag text))
    n)
  (define (whole flag text least)
    (number-flag flag text (λ (n) (and (exact-integer? n) (<= least n 2147483647)))))
  (command-line
   #:once-each
   ["--seconds" s "CPU time budget; the case under way is finished (10)"
                (set! budget (number-flag "--seconds" s (λ (n) (and (real? n) (positive? n)))))]
   ["--cases" n "Stop sooner, after this many terms" (set! most-cases (whole "--cases" n 1))]
   ["--size" n "The generator's mean budget of term nodes, coercions aside (18)"
             (set! size (whole "--size" n 1))]
   ["--seed" n "Start of the random source (1)" (set! seed (whole "--seed" n 0))]
   ["--fuel" n "Most source steps for one term (500)" (set! fuel (whole "--fuel" n 1))])

  ;; Generates, types and checks one term. Returns its size and how its run ended.
  (define (run-case seen!)
    (define A (random-type 1))
    (define M (random-term '() A (+ (quotient size 2) (random (add1 size)))))
    (unless (equal? (judgment-holds (⊢ · ,M B) B) (list A))
      (error 'simulation "generated an ill-typed term: ~s" M))
    (values (term-size M)
            (match (check-simulation M fuel seen!)
              [(list why where) (eprintf "~a at ~s\n" why where) 'refuted]
              [ending ending])))

  ;; Untimed warm-up: Redex compiles patterns on first use.
  (random-seed 0)
  (for ([_ (in-range 5)]) (run-case void))

  (random-seed seed)
  (define rules (make-hasheq))
  (define endings (make-hasheq))
  (define (count! table key) (hash-update! table key add1 0))
  (define start (current-process-milliseconds))
  (define (spent) (/ (max 1 (- (current-process-milliseconds) start)) 1000.0))
  (define-values (cases total-size)
    (let loop ([cases 1] [total-size 0])
      (define-values (nodes ending) (run-case (λ (rule) (count! rules (string->symbol rule)))))
      (count! endings ending)
      (if (or (>= cases most-cases) (>= (spent) budget))
          (values cases (+ total-size nodes))
          (loop (add1 cases) (+ total-size nodes)))))
  (define seconds (spent))
  (define steps (apply + (hash-values rules)))
  (define (rounded x) (/ (round (* 100.0 x)) 100))
  (write-json (hasheq 'cases cases
                      'steps steps
                      'mean_size (rounded (/ total-size cases))
                      'cpu_seconds seconds
                      'steps_per_second (rounded (/ steps seconds))
                      'seed seed
                      'endings endings
                      'rules rules))
  (newline)
  (exit (if (hash-has-key? endings 'refuted) 1 0)))
