"""What providers call their columns. Codes are lower-case, with only letters and digits."""

CODES: dict[str, str] = {
    # Where a file has several codes of one variable, the earlier one is read.
    "hs": "hs hm0 hmo vhm0 vcar wvht swh hsig hsign wavehs wssh htsgw htsgwsfc hm0d hsigwave "
    "hsignificant sigwaveheight sigheight sigwht hss vghs vavh whth h13 h13d h3 vwh wvh hsm0 "
    "hwahwa swvht thgt",
    "tp": "tp pp1d vtpk dpd wavetp tp1 tpeak tpic wppe dominantwpd perpw perpwsfc pwp rtpeak "
    "tpsmoo tps rtp tpd vtp ppd tper",
    "peak_frequency": "fp fpeak",
    "tz": "tz tm02 t02 tm2 vtm02 mp2 wavetz t02d vtza apd averagewpd wpmh tzc tzero",
    "zero_crossing_frequency": "f02",
    "tm": "tm01 t01 tm1 mp1 vtm01 waveta wpfm t1",
    "te": "te tm10 tmm10 tmm1 t0m1 vtm10 tmminus1 tenergy",
    "energy_frequency": "f0m1",
    "mean_period": "tm mwp tmean tavg tav tavgd tmed per period vgta tmoy pwapwa",
    "hmax": "hmax vzmx vcmx vemh vhzmax wmxh hmaxd hmx",
    "direction": "direction mwd vmdr dirm mdir thq dm meandir dirmean wavedm thetam sswmd "
    "th0 dmd mwdir wvdir wavedir vdir thm dmean theta theta0 dwadwa dir",
    "direction_peak": "directionpeak dirp pdir dp vped wavedp th1p wpdi pkdir dpeak pwd thetap "
    "dirpw dirpwsfc peakdir dirpeak dmdp dirtp dpm tdir",
    "spread": "spread spr dspr sprd dsd etam vpsp sprp sth1p wpds pkspr etap",
    "wind_speed": "windspeed wspd ws10 w10 ws wnd ff ff10 si10 "
    "windspd wsp wind vw10 uwind10 velv vvmd",
    "wind_direction": "winddirection winddir wnddir d10 wd10 dd10 dwi dirv dvmd wdir wd",
    "wind_speed_std": "windspeedstd wspdstd wsstd wssd wsstdev wsstddev windstd sigmau ustd",
    "wind_east": "windeast u10 uw uwnd uwind windu xwind 10u ugrd xwindv "
    "u10m xwind10m xwnd u100 100u",
    "wind_north": "windnorth v10 vw vwnd vwind windv ywind 10v vgrd ywindv "
    "v10m ywind10m ywnd v100 100v",
    "water_level": "waterlevel wl slev sealevel twl wathte ssh zos zeta watlev verified "
    "preliminary aslvbg02 aslvtd02 aslvzz01 sossheig surfel swl wltot",
    "tide": "predicted prediction predictions oceantide wltid",
    "tide_or_level": "tide",
    "surge": "surge residual wlres",
    "current_speed": "currentspeed hcsp cspd curspd currspd vcmd stroomshd lcsaap01 lcsazz01",
    "current_direction": "currentdirection hcdt cdir curdir currdir dcmd stroomrtg "
    "lcdaap01 lcdazz01",
    "current_east": "currenteast utotal uo ewct ucur ucurr wateru ueastward uvel vozocrtx ssu "
    "lcewap01 lcewzz01 xvel",
    "current_north": "currentnorth vtotal vo nsct vcur vcurr waterv vnorthward vvel vomecrty ssv "
    "lcnsap01 lcnszz01 yvel",
    "hs_sea": "shww hsws hsw hsea phs0 wwh hm0v",
    "tp_sea": "ptp0 pp1dw",
    "tm_sea": "mpww tmws p1ww",
    "direction_sea": "mdww dirws pdir0 wwd dirmv",
    "hs_swell": "shts hswell phs1 swh1 p140121 hm0f1 s1hs",
    "tp_swell": "ptp1 pp1ds",
    "tm_swell": "mpts p1ps mwp1 p140123 tm02f1 s1tm",
    "direction_swell": "mdts pdir1 swd mwd1 p140122 dirmf1 s1dir",
    "hs_swell2": "phs2 swh2 p140124 hm0f2 s2hs",
    "tp_swell2": "ptp2",
    "tm_swell2": "mwp2 p140126 tm02f2 s2tm",
    "direction_swell2": "pdir2 mwd2 p140125 dirmf2 s2dir",
    "latitude": "latitude lat latitud breitengrad navlat metadeploylatitude yp",
    "longitude": "longitude lon long lng longitud navlon metadeploylongitude xp",
    "depth": "waterdepth dpt modeldepth metawaterdepth deptho wmb bottomdepth "
    "seafloordepthbelowseasurface seafloordepthbelowsealevel seafloordepthbelowgeoid",
    "station": "station stationid stationname stnid site sitename siteid buoy buoyid platformid "
    "location locationid meetpuntidentificatie deployment stationcode stationno stationnumber stn "
    "sitecode sitenumber buoyname platform platformname platformcode locationname wmo wmoid "
    "estacion boya",
}

STANDS_FOR = {
    "peak_frequency": "tp",
    "zero_crossing_frequency": "tz",
    "energy_frequency": "te",
    "mean_period": "tm",
    "tide_or_level": "tide",
}

_WAVE_CODE = r"(hs|hm0|tp|tz|tm\d*)"
PHRASES: tuple[tuple[str, str], ...] = (
    # In order, on a name's words. The first ones shorten CF standard names.
    (r"sea surface|from variance spectral density", ""),
    (r"at variance spectral density maximum|dominant|pk|pico?|picco|piek\w*|spectral peak", "peak"),
    (
        r"second frequency moment|moments? 0 2|zero (up |down )?(up|down)?cross\w*"
        r"|(up|down) ?cross\w*|m2(?= period)",
        "tz",
    ),
    (r"first frequency moment|moments? 0 1|m1(?= period)", "tm01"),
    (r"inverse frequency moment|moments? 1 0|energ(y|ia)(?=.* period)|(?<=period )energy", "te"),
    (r"(combined )?(wind( waves?| sea)?|sea) (and )?swell( waves?)?( combined)?|total sea", ""),
    (r"(secondary|second) swell|swell ?2|sw2|s2|mar de fondo 2", "swell2"),
    (r"(primary|first|total) swell|swell ?1|sw1|s1|mar de fondo( 1)?|dunung|deining", "swell"),
    (r"sea state", ""),
    (rf"(wind|ws)(?= {_WAVE_CODE}\b)", "sea"),
    (r"(?:(?<=^(hs|tp|tm|tz) )|(?<=^hm0 ))(wind|ws)", "sea"),
    (rf"sw(?= {_WAVE_CODE}\b)|(?:(?<=^(hs|tp|tm|tz) )|(?<=^hm0 ))sw", "swell"),
    (r"peakperiode", "peak period"),
    (r"signifikant vaghojd", "significant wave height"),
    (r"wind ?(waves?|seas?)|ww|mar de viento|windsee", "sea"),
    (r"sig|sign|signif\w*|signifi[ck]\w*|highest one third", "significant"),
    (
        r"altura|alt|hauteur|haut|altezza|(golf|wellen|bolge)?(hoogte|hohe|hoehe|hoyde)|ht|hgt",
        "height",
    ),
    (r"periodo|(golf|wellen)?periode|periods|wpd|per", "period"),
    (
        r"dir|direc|dirn|direcc\w*|direcao|direzione|(golf|wellen)?(richting|richtung)|retning",
        "direction",
    ),
    (r"spreading|spr|dispersion|etalement", "spread"),
    (r"average|avg|medi[oa]|moyenne|moyen|moy|med|gemiddelde|mittlere|ave", "mean"),
    (r"maximum|maxima\w*|highest|individual", "max"),
    (r"viento|vento?|vind", "wind"),
    (r"spd|velocity|velocidade?|vel|vitesse|velocita", "speed"),
    (r"windspeed|windgeschwindigkeit|windsnelheid", "wind speed"),
    (r"windrichtung|windrichting", "wind direction"),
    (r"waveheight", "wave height"),
    (r"waves|wv|oleaje|olas?|vagues?|vag|houle|ond[ae]|golf|wellen", "wave"),
    (r"eastward|west east|zonal", "east"),
    (r"northward|south north|meridional", "north"),
)

FILLER_WORDS = (
    "the of at de del la des du d di da from to towards toward going coming proced procedencia "
    "espectral espectro spectrale energy el total spectral estimate directional true north "
    "principal component value surface in metre meter m cm ft feet s sec deg degrees tn n t"
)
"""Words that change nothing of a name's meaning."""

OTHER_WORDS = (
    "qc flag flags quality qual status std stdev sd deviation error err uncertainty bias anomaly "
    "min minimum gust gusts current currents cur curr corriente courant water tide tidal level "
    "length wavelength steepness power flux crest trough stokes drift count number tenth "
    "tertiary third swell3 sw3 s3 partition partition0 partition1 partition2 partition3 "
    "temp temperature air "
    "band return sampling record sensor anemometer ice snow cloud heading magnetic "
    "declination stress friction neutral infragravity orbital lower upper limit threshold"
)
"""Words that make a column something else than the variable that it mentions."""

FOREIGN_WORDS = (
    "precipitation rain rainfall snow temperature temp sst pressure pres baro humidity salinity "
    "radiation visibility voltage battery cloud dew dewpoint density thickness oxygen heat"
)
"""Words of quantities that share short names, or ranges of values, with ours."""

ANNUAL_WORDS = (
    r"\b((annual|yearly) (max\w*|extremes?|peaks?|highest)|max\w* (annual|anual\w*)|amax)\b"
)
PEAK_WORDS = r"\b(storm (peaks?|max\w*)|peaks? over threshold|peak(?= (hs|hm0|significant)))\b"
"""What lists put before a variable's name."""

JOINABLE_WORDS = (
    "significant sig wave height peak period mean average max maximum direction directional dir "
    "spread wind speed swell sea zero crossing dominant energy hs flag qc ft cm"
)
"""Words that names in one letter case run together."""

TIME_PARTS = {
    "year": "year yyyy yy yr yyy jahr ano anno annee jaar aa ar y",
    "month": "month mm mo mon mth monat mes mese mois maand m",
    "day": "day dd dy tag dia giorno jour dag d",
    "hour": "hour hh hr hrs stunde hora ora heure uur h hhmm hhmmss",
    "minute": "minute minutes mn min mi mins mm minuto",
    "second": "second seconds ss sec",
}
TIME_WORDS = (
    r"time|date|datum|fecha|\bdata\b|zeit|tijd|\btid\b|dato|epoch|heure|hora|utc|gmt|mjd|^valid$"
)
OTHER_TIME_WORDS = r"issue|reference|referentie|creat|updat|receiv|process|modif|insert|lead|zone"
