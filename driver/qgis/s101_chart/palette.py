"""The IHO's day colours, by their tokens."""

DAY = {
    "NODTA": "#93aebb",
    "CHBLK": "#000000",
    "CHGRD": "#4c5b63",
    "CHGRF": "#768c97",
    "CHRED": "#ea5471",
    "CHGRN": "#52e83b",
    "CHYLW": "#e1e139",
    "CHMGD": "#c045d1",
    "CHMGF": "#cba9f9",
    "CHBRN": "#a19653",
    "CHWHT": "#c9edff",
    "CHCOR": "#e38039",
    "LITRD": "#ea5471",
    "LITGN": "#52e83b",
    "LITYW": "#e1e139",
    "TRFCD": "#c045d1",
    "LANDA": "#bfbe8f",
    "LANDF": "#8d642e",
    "CSTLN": "#4c5b63",
    "SNDG2": "#000000",
    "DEPSC": "#4c5b63",
    "DEPCN": "#768c97",
    "DEPDW": "#c9edff",
    "DEPMD": "#a7d9fb",
    "DEPMS": "#82caff",
    "DEPVS": "#61b7ff",
    "DEPIT": "#58af9c",
    "RESBL": "#2e7bff",
}

# By the value of the attribute `colour`.
PAINT = {
    1: "CHWHT",
    2: "CHBLK",
    3: "CHRED",
    4: "CHGRN",
    5: "RESBL",
    6: "CHYLW",
    8: "CHBRN",
    11: "CHCOR",
}
LIGHT = {1: "LITYW", 3: "LITRD", 4: "LITGN", 6: "LITYW", 9: "LITYW", 11: "LITYW"}
