station-unknown-pump = The catalogue has no pump “{ $found }”.
    .remedy = Name one of { $families }, with а or б for a trimmed impeller, or leave the cell empty to have a pump chosen.
station-count-without-pump = A count of pumps is given without their marking, so both were chosen afresh.
    .remedy = Name the pump as well to keep the count.
station-no-pump = No pump of the catalogue, alone or with others like it, gives { $flow-eq } at { $head-eq } within its tabulated curve, so the design stops here. Lower the head with wider pipes, or take another maker's catalogue.
    .remedy = To try another pump, name it in the sheet or with --set pump=…
station-too-weak = The curve of { $pump } lies wholly below the installation's: there is no working point. Take a pump with a higher head, or two in series.
    .remedy = To try another pump, name it in the sheet or with --set pump=…
station-beyond-curve = The working point of { $pump } lies beyond the end of its tabulated curve: unthrottled, it would overload its motor. Take a pump with a lower head or a larger flow.
    .remedy = To try another pump, name it in the sheet or with --set pump=…
station-falls-short = { $pump } gives { $flow-eq } and { $head-eq }, short of { $design_flow-eq } and { $design_head-eq }; regulation cannot make that up. Take a pump whose curve passes above the design point.
    .remedy = To try another pump, name it in the sheet or with --set pump=…
station-outside-range = The flow { $flow-eq } is outside the working range of { $pump } ({ $low } to { $high }). It should not run long at this flow.
    .remedy = To try another pump, name it in the sheet or with --set pump=…
station-too-slow = For { $flow-eq } the ratio of speeds, { $ratio }, is outside 0,5–1,3, so the efficiency will be lower than was taken. Combine the change of speed with throttling, or take a smaller pump.
    .remedy = To try another pump, name it in the sheet or with --set pump=…
installation-needs-no-pump = The required head is { $head }: the water flows by itself and needs no pump.
    .remedy = Check both levels and both pressures.
installation-too-slow = The velocity { $velocity-eq } in the pipe of { $bore } is below the recommended { $low } to { $high }. This only makes the pipe dearer; a narrower one may do if its velocity stays near the upper limit.
    .remedy = To try another pipe, give its bore as suction_bore or discharge_bore.
installation-too-fast = The velocity { $velocity-eq } in the pipe of { $bore } is above the recommended { $low } to { $high }. Take a wider pipe.
    .remedy = To try another pipe, give its bore as suction_bore or discharge_bore.
installation-pipe-too-weak = The working pressure { $pressure-eq } exceeds the polyethylene pipe's { $rating-eq }. It needs a thicker wall, or a steel pipe.
    .remedy = Give pipe_rating or discharge_material, and solve again.
installation-cavitates = The suction height { $height-eq } exceeds the allowed { $allowed }: the pump will cavitate. Lower its axis to the level { $level } or below, or widen and shorten the suction pipe.
    .remedy = To try another height, give suction_height.
installation-trim-too-deep = The impeller would be trimmed by { $trim }, more than the allowed { $limit }. Regulate by speed or by throttling.
    .remedy = To try another pump, name it in the sheet or with --set pump=…
regulation-hours = The two modes last { $first } and { $second } a day; together they must be more than 0 and at most 24 hours.
    .remedy = Check both times.
regulation-no-losses = The static head { $static-eq } leaves nothing of { $head-eq } for losses in the pipes.
    .remedy = Check the geometric head and the pressure, or leave them empty to take the book's proportions.
pumps-data-disagree = { $given-eq } is given, but the other data give { $computed }; the latter is used.
    .remedy = Check the data, or leave out the value that is not needed.
pumps-power-from-nothing = The power given out, { $out-eq }, exceeds the power taken in, { $in-eq }.
    .remedy = Check the readings and their units.
duty-no-head = The gauges give { $head-eq }, and a running pump's head is positive.
    .remedy = Check that the gauges are not swapped, and that a vacuum has its minus sign.
duty-too-efficient = The pump's efficiency, { $efficiency }, is higher than real pumps reach.
    .remedy = Check the flow and the power.
duty-not-water = The limit of suction is found for water, but the liquid has ρ = { $density }.
    .remedy = For another liquid, give its own vapour pressure and density at this temperature.
duty-boils = The absolute pressure at the inlet, { $absolute }, does not exceed the vapour pressure, { $vapour }: the water boils there.
    .remedy = Check the reading, lower the pump or cool the water.
motor-too-few-data = The data do not determine the motor's load.
    .remedy = Give three of P₂, η, cos φ, I and P₁, among them P₂ or η, and I or cos φ.
motor-power-factor = The data give { $factor-eq }, and a power factor cannot exceed 1.
    .remedy = Check the current, the voltage and the number of phases.
motor-odd-poles = A motor cannot have { $poles } poles: they come in pairs.
    .remedy = Give the number of poles, not of pairs: 2 for about 3000 rpm, 4 for about 1500.
motor-slip = The slip { $slip-eq } is far above the usual 2–7 %.
    .remedy = Check the number of poles, and that the motor is not overloaded.
losses-smooth-twice = The pipe's smoothness is counted twice, by the given C and by its material's factor, so the loss is understated.
    .remedy = Leave C empty, or give 1 for the factor k.
losses-velocity = The velocity in pipe { $row }, { $velocity }, is outside the 0,1–5 m/s of the reference's tables, so its loss is only an estimate.
    .remedy = Check the flow and the bore.
losses-no-such-pipe = The fitting stands on pipe { $number }, but the line has only { $count }.
    .remedy = Give the number of a row in the table of pipes.
regulation-no-energy = The year's energy and its cost are not computed, since one value is lacking: { $quantity }.
    .remedy = Add it to the given data.
regulation-no-cost = No tariff is given, so the cost of electricity and the money saved are not computed.
    .remedy = Add the tariff to the given data.
pumps-data-contradict = { $given-eq } is given, but the other data give { $computed }, which is less than the power given out.
    .remedy = Check the data that it follows from, such as the voltage, the current and cos φ.
station-curve-short = A pump's own curve needs at least two points.
    .remedy = Add points, or clear the table to have a pump chosen from the catalogue.
station-curve-twice = The pump's curve has two points at { $flow }.
    .remedy = Check the flows, or keep one of the points.
station-curve-efficiency = The flow, head and power of point { $row } give an efficiency of { $efficiency }.
    .remedy = Check the three values and their units.
station-curve-rises = The head of the given curve never falls as the flow grows, which is like an installation's curve and not a pump's.
    .remedy = Give the pump's heads in this table, or clear it.
station-curve-unused = The curve in the sheet differs from the catalogue's for the pump { $pump }, and the catalogue's is used.
    .remedy = To use your own curve, give the pump's rated speed too.
station-no-efficiency = The pump's curve has neither efficiency nor power, so the ways to regulate it are not compared.
    .remedy = Add either of them to its table.
station-no-similar-duty = The duty that is similar to { $flow-eq } lies outside the pump's table, so the book's proportion is not refined, and may miss the required point.
    .remedy = Extend the pump's curve, or take another pump.
installation-no-trim = Trimming the wheel is not worked out, since this is not given: { $quantity }.
    .remedy = Add it from the pump's passport.
installation-no-suction-curve = The pump has no cavitation characteristic, so the suction height is not checked.
    .remedy = Add its NPSH, allowed margin or allowed vacuum to its table.
