hammer-too-fast = A velocity of { $velocity } is far above that of any water main.
    .remedy = Check the units of the flow and the diameter.
