# One entry of the stack: a token, or what a rule has made of several.
cdef struct Frame:
    int state
    int sign  # the action of a rule; -OPENS or -CLOSES for a bracket
    int below
    int first  # of the tree's nodes that were made inside it
    int start
    int end
    unsigned int hash  # of all the states down to the bottom

# All that the parser needs in order to go on from one place.
cdef struct Cursor:
    int position  # the end of the latest token
    int previous_start
    int wants_operand
    int depth  # of open brackets
    int top  # frame; 0 between statements
    int saved_frames  # the highest frame that a saved cursor needs
    int grammar
    int alternative  # among the tokens that match here
    int node_count
    int root_count
