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

; pegsat pddl 1
(define (problem puzzle)
  (:domain pegsat-long-hop)
  (:objects
    pos-0-0
    pos-0-1
    pos-0-2
    pos-0-3
    pos-0-4)
  (:init
    (in-line pos-0-0 pos-0-1 pos-0-2)
    (in-line pos-0-1 pos-0-2 pos-0-3)
    (in-line pos-0-2 pos-0-3 pos-0-4)
    (in-line pos-0-2 pos-0-1 pos-0-0)
    (in-line pos-0-3 pos-0-2 pos-0-1)
    (in-line pos-0-4 pos-0-3 pos-0-2)
    (occupied pos-0-0)
    (occupied pos-0-1)
    (free pos-0-2)
    (occupied pos-0-3)
    (free pos-0-4)
    (move-ended)
    (= (total-cost) 0))
  (:goal (and
    (free pos-0-0)
    (free pos-0-1)
    (free pos-0-2)
    (free pos-0-3)
    (occupied pos-0-4)))
  (:metric minimize (total-cost)))
