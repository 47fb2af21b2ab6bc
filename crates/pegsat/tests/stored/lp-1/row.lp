\ pegsat lp 1
\ claims {"horizon":2,"complete":true,"minimises":false,"problem":{"variant":"standard","holes":["a1","b1","c1","d1","e1"],"grid":["square",[[0,0],[1,0],[2,0],[3,0],[4,0]]],"jumps":null,"start":["a1","b1","d1"
\ claims ],"prefix":[],"goal":{"full":["e1"],"empty":["a1","b1","c1","d1"],"pegs":null,"stuck":false}}}
\ checksum 129fb22b9904eadc
Maximize
 objective: + b_2_e1
Subject To
 zero_1: + zero = 0
 start_2: + b_0_a1 = 1
 start_3: + b_0_b1 = 1
 start_4: + b_0_c1 = 0
 start_5: + b_0_d1 = 1
 start_6: + b_0_e1 = 0
 precondition_7: + m_1_a1_c1 - b_0_a1 <= 0
 precondition_8: + m_1_a1_c1 - b_0_b1 <= 0
 precondition_9: + m_1_a1_c1 + b_0_c1 <= 1
 precondition_10: + m_1_c1_e1 - b_0_c1 <= 0
 precondition_11: + m_1_c1_e1 - b_0_d1 <= 0
 precondition_12: + m_1_c1_e1 + b_0_e1 <= 1
 frame_13: + b_0_a1 - b_1_a1 - m_1_a1_c1 = 0
 frame_14: + b_0_b1 - b_1_b1 - m_1_a1_c1 = 0
 frame_15: + b_0_c1 - b_1_c1 + m_1_a1_c1 - m_1_c1_e1 = 0
 frame_16: + b_0_d1 - b_1_d1 - m_1_c1_e1 = 0
 frame_17: + b_0_e1 - b_1_e1 + m_1_c1_e1 = 0
 one_jump_18: + m_1_a1_c1 + m_1_c1_e1 = 1
 pagoda_19: + b_1_a1 + b_1_c1 >= 0
 pagoda_20: + b_1_a1 >= 0
 precondition_21: + m_2_a1_c1 - b_1_a1 <= 0
 precondition_22: + m_2_a1_c1 - b_1_b1 <= 0
 precondition_23: + m_2_a1_c1 + b_1_c1 <= 1
 precondition_24: + m_2_c1_e1 - b_1_c1 <= 0
 precondition_25: + m_2_c1_e1 - b_1_d1 <= 0
 precondition_26: + m_2_c1_e1 + b_1_e1 <= 1
 frame_27: + b_1_a1 - b_2_a1 - m_2_a1_c1 = 0
 frame_28: + b_1_b1 - b_2_b1 - m_2_a1_c1 = 0
 frame_29: + b_1_c1 - b_2_c1 + m_2_a1_c1 - m_2_c1_e1 = 0
 frame_30: + b_1_d1 - b_2_d1 - m_2_c1_e1 = 0
 frame_31: + b_1_e1 - b_2_e1 + m_2_c1_e1 = 0
 one_jump_32: + m_2_a1_c1 + m_2_c1_e1 = 1
 pagoda_33: + b_2_a1 + b_2_c1 >= 0
 pagoda_34: + b_2_a1 >= 0
 goal_35: + b_2_a1 = 0
 goal_36: + b_2_b1 = 0
 goal_37: + b_2_c1 = 0
 goal_38: + b_2_d1 = 0
 goal_39: + b_2_e1 = 1
Binaries
 zero
 b_0_a1
 b_0_b1
 b_0_c1
 b_0_d1
 b_0_e1
 b_1_a1
 b_1_b1
 b_1_c1
 b_1_d1
 b_1_e1
 b_2_a1
 b_2_b1
 b_2_c1
 b_2_d1
 b_2_e1
 m_1_a1_c1
 m_1_c1_e1
 m_2_a1_c1
 m_2_c1_e1
End
