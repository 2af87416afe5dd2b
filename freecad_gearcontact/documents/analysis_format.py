"""What marks an object in a document as an analysis. It loads without numpy or scipy."""

FORMAT = 1
FORMAT_PROPERTY = "GearContactFormat"
# A gearbox's arrangement is JSON text in this property. It names gears by their keys, which outlast new labels.
ARRANGEMENT_PROPERTY = "Arrangement"
