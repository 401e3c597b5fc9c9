error-wrong-unit = The error of { $quantity } is given by { $value }, which is in a unit of the wrong kind.
    .remedy = Give it as in { $example }, or in per cent.
error-negative = The error of { $quantity } is given by { $value }, which cannot be negative.
    .remedy = Write it without a sign.
