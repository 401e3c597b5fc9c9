bend-too-tight = A bend with { $radius-eq } cannot be made of a pipe with { $diameter-eq }: the radius of its axis is at least half the diameter.
    .remedy = Check the radius and its unit.
