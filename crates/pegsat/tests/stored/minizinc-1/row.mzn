% pegsat minizinc 1
% claims {"horizon":2,"complete":true,"minimises":false,"problem":{"variant":"standard","holes":["a1","b1","c1","d1","e1"],"grid":["square",[[0,0],[1,0],[2,0],[3,0],[4,0]]],"jumps":null,"start":["a1","b1","d1"
% claims ],"prefix":[],"goal":{"full":["e1"],"empty":["a1","b1","c1","d1"],"pegs":null,"stuck":false}}}
% checksum 9fc19a537acff424
% Holes are numbered from 1 in reading order. The last transition is no jump.
set of int: HOLE = 1..5;
int: IDLE = 7;
int: STEPS = 2;
int: BUSY_STEPS = 2;
array[1..IDLE] of int: SOURCE = [1, 2, 3, 3, 4, 5, 0];
array[1..IDLE] of int: TAKEN = [2, 3, 4, 2, 3, 4, 0];
array[1..IDLE] of int: TARGET = [3, 4, 5, 1, 2, 3, 0];
set of int: USABLE = {1, 3};
set of int: START = {1, 2, 4};

% Model C of Jefferson, Miguel, Miguel and Tarim, "Modelling and Solving English Peg Solitaire".
array[1..STEPS] of var USABLE union {IDLE}: moves;
array[0..STEPS, HOLE] of var 0..1: bState;

array[HOLE] of set of int: PEG_IN = [{j | j in USABLE where TARGET[j] = h} | h in HOLE];
array[HOLE] of set of int: PEG_OUT = [{j | j in USABLE where SOURCE[j] = h \/ TAKEN[j] = h} | h in HOLE];

constraint forall(h in HOLE)(bState[0, h] = bool2int(h in START));

% Section 2.2: three equivalences for each hole and step.
constraint forall(t in 1..STEPS, h in HOLE)(
  (bState[t - 1, h] = bState[t, h] <-> not (moves[t] in PEG_IN[h] union PEG_OUT[h])) /\
  (bState[t - 1, h] = 0 /\ bState[t, h] = 1 <-> moves[t] in PEG_IN[h]) /\
  (bState[t - 1, h] = 1 /\ bState[t, h] = 0 <-> moves[t] in PEG_OUT[h]));

% Steps without a jump come last, and only where the goal leaves their number open.
constraint forall(t in 1..BUSY_STEPS)(moves[t] != IDLE);
constraint forall(t in BUSY_STEPS + 1..STEPS - 1)(moves[t] = IDLE -> moves[t + 1] = IDLE);

output ["plan:"] ++ [" \(SOURCE[fix(moves[t])])-\(TARGET[fix(moves[t])])" | t in 1..STEPS where fix(moves[t]) != IDLE] ++ ["\n"];

% The goal.
constraint forall(h in {5})(bState[STEPS, h] = 1);
constraint forall(h in {1, 2, 3, 4})(bState[STEPS, h] = 0);

% Section 3: a pagoda.
constraint let { array[HOLE] of int: weight = [1, 0, 1, 0, 0] } in
  forall(t in 0..STEPS)(sum(h in HOLE)(weight[h] * bState[t, h]) >= 0);

% Section 3: a pagoda.
constraint let { array[HOLE] of int: weight = [1, 0, 0, 0, 0] } in
  forall(t in 0..STEPS)(sum(h in HOLE)(weight[h] * bState[t, h]) >= 0);

% Sections 4.2 and 8.2: independent jumps are in order.
array[1..IDLE, 1..IDLE] of bool: DEPENDENT = array2d(1..IDLE, 1..IDLE,
  [card({SOURCE[j], TAKEN[j], TARGET[j]} intersect {SOURCE[k], TAKEN[k], TARGET[k]}) > 0 | j, k in 1..IDLE]);
constraint forall(t in 1..STEPS - 1)(moves[t] <= moves[t + 1] \/ DEPENDENT[moves[t], moves[t + 1]]);

solve :: int_search(moves, input_order, indomain_min) satisfy;
