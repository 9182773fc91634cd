"""A configurator, which greys out what each click has ruled out."""

import la_pregunta as lp

RULES = """
motor: exactly(1, petrol, diesel, electric)
gears: exactly(1, manual, automatic)
drive: electric -> automatic
towing: tow_bar -> diesel
roof: ~(sunroof & roof_rack)
luggage: camping -> tow_bar | roof_rack
"""
solver = lp.Solver(RULES)
clicks: dict[str, bool] = {}
for option in ["camping", "electric", "sunroof"]:
    tried = clicks | {option: True}
    forced = solver.backbone(tried)
    if forced is None:
        print(f"{option} is ruled out by", [line.label for line in solver.why(tried)])
    else:
        clicks = tried
        greyed = [name for name, value in forced.items() if not value]
        print(f"{option}: {solver.count(clicks)} left, greyed out {greyed}")
