from seabasis.cli.changes import moved_criteria, remember_criteria

HEADER = "location,variable,season,sector,return_period_yr,value,lower,upper,unit"


def run(out, *rows):
    remember_criteria(out)
    (out / "tables").mkdir(exist_ok=True)
    (out / "tables/criteria.csv").write_text("\n".join([HEADER, *rows]), "utf-8")


def test_moves_are_told_from_the_last_run_that_was_summed_up(tmp_path):
    still = "a,hs,all,all,1,8,7,9,m"
    run(
        tmp_path,
        still,
        "a,hs,all,all,100,12,11,15,m",
        "a,hs,all,N,100,9,8,11,m",
        "a,wind_speed,all,all,100,30,28,34,m/s",
        "'=b,water_level_low,all,all,100,-2,-2.5,-1.8,m",
        "c,hs,all,all,100,5,4,6,m",
    )
    assert moved_criteria(tmp_path) is None
    run(tmp_path, still)  # which is killed before its summary
    run(
        tmp_path,
        still,
        "a,hs,all,all,100,12.6,11,15,m",
        "a,hs,all,N,100,10,8,11,m",
        "a,wind_speed,all,all,100,30.001,28,35,m/s",
        "'=b,water_level_low,all,all,100,-2.2,-2.5,-1.8,m",
    )
    low, *rest = moved_criteria(tmp_path)
    assert low.startswith("=b, ")
    assert low.endswith("100 yr: -2.00 to -2.20 m (-0.20 m, -10.0 %)")
    assert rest == [
        "a, Hs, 100 yr: 12.00 to 12.60 m (+0.60 m, +5.0 %)",
        "a, wind speed, 100 yr: still 30.00 m/s, but its interval is 28.00 to 35.00, not 28.00 to "
        "34.00",
        "c, Hs, 100 yr: gone",
    ]
    remember_criteria(tmp_path)
    assert moved_criteria(tmp_path) == []
