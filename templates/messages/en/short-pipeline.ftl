tank-no-head = The acting head is { $head }, so no water will leave the tank.
    .remedy = Check the two levels and the sign of the pressure.
pipeline-not-turbulent = At { $reynolds-eq } the flow is not turbulent, so the local loss coefficients and the Coriolis factor are too low and the flow found is too high.
    .remedy = Check the diameter and the head, or give coefficients for this regime.
pipeline-bend-unused = The value { $value-eq } was not used, because the table of fittings replaces the book's scheme.
    .remedy = Add this bend to the table, or clear the value.
pipeline-no-entry = The fittings do not include the entry from the tank, so its loss was not counted.
    .remedy = Add the entry to the table.
