; The two operators of Jefferson, Miguel, Miguel and Tarim's Figure 6.
(define (domain pegsat-standard)
  (:requirements :strips)
  (:predicates (transition ?a ?b ?c) (full ?a) (empty ?a))
  (:action move-forwards
    :parameters (?a ?b ?c)
    :precondition (and (transition ?a ?b ?c) (full ?a) (full ?b) (empty ?c))
    :effect (and (empty ?a) (not (full ?a)) (empty ?b) (not (full ?b)) (full ?c) (not (empty ?c))))
  (:action move-backwards
    :parameters (?a ?b ?c)
    :precondition (and (transition ?a ?b ?c) (empty ?a) (full ?b) (full ?c))
    :effect (and (full ?a) (not (empty ?a)) (empty ?b) (not (full ?b)) (empty ?c) (not (full ?c)))))
