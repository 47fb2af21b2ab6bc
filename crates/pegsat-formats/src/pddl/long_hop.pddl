; Only the first jump of a move has a cost. The actions are named as in the 2008 planning competition.
(define (domain pegsat-long-hop)
  (:requirements :strips :action-costs)
  (:predicates (in-line ?a ?b ?c) (occupied ?a) (free ?a) (moving ?a) (move-ended))
  (:functions (total-cost) - number)
  (:action jump-new-move
    :parameters (?a ?b ?c)
    :precondition (and (move-ended) (in-line ?a ?b ?c) (occupied ?a) (occupied ?b) (free ?c))
    :effect (and (free ?a) (not (occupied ?a)) (free ?b) (not (occupied ?b)) (occupied ?c) (not (free ?c))
                 (moving ?c) (not (move-ended)) (increase (total-cost) 1)))
  (:action jump-continue-move
    :parameters (?a ?b ?c)
    :precondition (and (moving ?a) (in-line ?a ?b ?c) (occupied ?a) (occupied ?b) (free ?c))
    :effect (and (free ?a) (not (occupied ?a)) (free ?b) (not (occupied ?b)) (occupied ?c) (not (free ?c))
                 (moving ?c) (not (moving ?a))))
  (:action end-move
    :parameters (?a)
    :precondition (moving ?a)
    :effect (and (move-ended) (not (moving ?a)))))
