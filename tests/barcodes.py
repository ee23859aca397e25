"""Driver's license barcodes of invented people, laid out as each AAMVA version has them."""

ADDRESS = "DAG12 SAMPLE ST|DAISAMPLETON|DAJFL|DAK339010000  "
LAYOUTS = {
    "2000": (
        "ANSI 6360100102",
        f"DAA{{last}},{{first}},{{middle}}|{ADDRESS}|DAQS123456789|DARE   |DAS     |DAT  |DBA20300101|"
        "DBB19800315|DBC2|DBD20200101|DBHN  |DAU506",
    ),
    "2000, in parts": (
        "AAMVA6360100102",
        f"DAQS123456789|DAB{{last}}|DAC{{first}}|DAD{{middle}}|{ADDRESS}|DBA20300101|DBB19800315|DBCF",
    ),
    "2005": (
        "ANSI 636015030002",
        "DCAC|DCBNONE|DCDNONE|DBA01012030|DCS{last}|DCT{first} {middle}|DBD01012020|DBB03151980|DBC2|"
        f"DAYBRO|DAU 66 IN|{ADDRESS}|DAQ12345678|DCF123|DCGUSA|DCHNONE",
    ),
    "2013": (
        "ANSI 636014080002",
        "DCAC|DCBNONE|DCDNONE|DBA01012030|DCS{last}|DAC{first}|DAD{middle}|DBD01012020|DBB03151980|"
        f"DBC2|DAYBRO|DAU066 IN|{ADDRESS}|DAQS1234567|DCF123|DCGUSA|DDEN|DDFN|DDGN",
    ),
    "2020": (
        "ANSI 636000100102",
        "DAQS1234567|DCS{last}|DDEN|DAC{first}|DDFN|DAD{middle}|DDGN|DCAD|DCBK|DCDPH|DBD01012020|"
        f"DBB03151980|DBA01012030|DBC2|DAU066 in|DAYBRO|{ADDRESS}|DCF123|DCGUSA|DDAF|DDK1",
    ),
    "Canada": (
        "ANSI 636012090002",
        "DCAG|DCBNONE|DCDNONE|DBA20300101|DCS{last},|DAC{first}|DAD{middle}|DBD20200101|DBB19800315|DBC2|"
        "DAYUNK|DAU168 cm|DAG9 SAMPLE CRES,|DAISAMPLETON|DAJON|DAKM5V 0A0|DAQS1234-56789|DCF123|DCGCAN",
    ),
}


def barcode(layout="2020", first="ALEX", middle="Q", last="SAMPLE"):
    """A woman born on March 15, 1980."""
    header, elements = LAYOUTS[layout]
    subfile = "DL" + elements.format(first=first, middle=middle, last=last).replace("|", "\n") + "\r"
    start = len(header) + 24
    return f"@\n\x1e\r{header}DL{start:04}{len(subfile):04}ZF{start + len(subfile):04}0008{subfile}ZFZFA01\r"
