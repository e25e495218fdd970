"""Headings as the trade writes them. The expected meanings are model-labelled."""

import pytest

from calculations.quantities import addresses
from calculations.quantities.units import UNITS
from commissioning.importers.names.headings import Heading
from commissioning.importers.names.meanings import ADDRESSES

KNOWN = """
O2|o2_pct|;  O₂, %|o2_pct|pct;  % O2|o2_pct|pct;  О2 % об.|o2_pct|pct;  O2%|o2_pct|pct;  %O2|o2_pct|pct
02, %|o2_pct|pct;  C02, %|co2_pct|pct;  CO?, %|co2_pct|pct;  O2 [Vol.-%]|o2_pct|pct;  Oxygen (%)|o2_pct|pct
Содержание кислорода в уходящих газах за котлом, %|o2_pct@boiler|pct;  Sauerstoff [%]|o2_pct|pct
O2 перед экономайзером, %|o2_pct@boiler|pct;  O2, % за котлом|o2_pct@boiler|pct;  RO2, %|co2_pct|pct
Оксид углерода, мг/м3|co_ppm|mg_m3;  Диоксид углерода, %|co2_pct|pct;  NOх, ppm|nox_ppm|ppm;  NO ppm|no_ppm|ppm
CO, %|co_ppm|pct;  ppm NOx|nox_ppm|ppm;  NOX (mg/Nm3)|nox_ppm|mg_m3;  SO2 [ppm]|so2_ppm|ppm;  СО₂ИК, %|co2_pct|pct
Tух, °С|t_flue_c|c;  t ух.г., оС|t_flue_c|c;  Т-ра дымовых газов, град.С|t_flue_c|c;  Tstack °F|t_flue_c|f
Abgastemperatur [°C]|t_flue_c|c;  Flue gas temp. (K)|t_flue_c|k;  Stack Temp F|t_flue_c|f;  Tг, °C|t_flue_c|c
Температура газов за котлом, °C|t_flue_c@boiler|c
T-Stk, °F|t_flue_c|f;  T-Air, °F|t_air_c|f;  Flue T, oC|t_flue_c|c;  Exhaust temperature, degC|t_flue_c|c
Температура газа, °C|t_gas_c|c;  Температура холодного воздуха, °C|t_air_c|c;  t х.в., °C|t_air_c|c
Ambient Temp (°F)|t_air_c|f;  Air inlet temperature, C|t_air_c|c;  Температура воздуха в котельной, °С|t_air_c|c
Combustion air, °C|t_air_c|c;  Außentemperatur, °C|t_outdoor_c|c;  Тнв, °С|t_outdoor_c|c;  Tв, °C|t_air_c|c
Vorlauftemperatur °C|t_water_out_c|c;  Rücklauf [°C]|t_water_in_c|c;  Flow temperature, °C|t_water_out_c|c
Return temp, °C|t_water_in_c|c;  Температура обратной сетевой воды, °C|t_water_in_c|c;  Water in, °C|t_water_in_c|c
Entering Water Temperature (°C)|t_water_in_c|c;  Leaving Water Temperature (°C)|t_water_out_c|c
Температура на выходе из котла, °C|?|c;  Supply water temp, K|t_water_out_c|k;  Water out, °C|t_water_out_c|c
Water flow (L/s)|water_m3_h|l_s;  Расход сетевой воды, т/ч|water_t_h|t_h;  Расход топлива, нм³/ч|gas_m3_h|m3_h
Расход газа, тыс. м3/час|gas_m3_h|k_m3_h;  Расход мазута, кг/ч|fuel_kg_h|kg_h;  Нагрузка котла, т/ч|steam_t_h|t_h
Тепловая мощность, МВт|output_kw|mw;  Давление пара, кг/см2|p_drum_mpa_g|kgf_cm2
Горючие в шлаке, %|slag_combustibles_pct|pct;  Горючие в уносе, %|fly_ash_combustibles_pct|pct
Гшл, %|slag_combustibles_pct|pct;  Гун, %|fly_ash_combustibles_pct|pct;  Непрерывная продувка, %|blowdown_pct|pct
Gasdruck Brenner [mbar]|p_gas_burner_kpa_g|mbar
Разрежение за котлом, мм вод. ст.|draught_pa@boiler|mm_h2o;  Разряжение в топке, кгс/м²|furnace_draught_pa|kgf_m2
Давление газа на горелке, мм.в.ст|p_gas_burner_kpa_g|mm_h2o;  Атмосферное давление, мм рт. ст.|p_baro_kpa|mm_hg
Boiler1.FlueGas.O2_PV|o2_pct|;  B2_FlueGasTemp_degF|t_flue_c|f;  PLC1/Boiler_02/GasFlow_m3h|gas_m3_h|m3_h
K1_O2_after_eco_pct|o2_pct@economiser|pct;  Site.BLR01.Steam_Flow_t_h|steam_t_h|t_h;  CO_ppm|co_ppm|ppm
Котел №2. Температура уходящих газов, °C|t_flue_c|c;  Kessel1_Abgastemp_C|t_flue_c|c;  o2_pct@boiler|o2_pct@boiler|pct
Plant:HW:Boiler 1:Hot Water Supply Temperature [K]|t_water_out_c|k;  K1_FT101_Gas_Flow [m3/h]|gas_m3_h|m3_h
NO_Dil|no_ppm|;  Boiler No. 2 O2, %|o2_pct|pct;  ОкрТ, °C|t_air_c|c
Boiler_1_CO2|co2_pct|;  AI3_NOx_ppm|nox_ppm|ppm;  BoilerO2|o2_pct|;  B1FlueCO2|co2_pct|;  NOxConc [ppm]|nox_ppm|ppm
3. Расход газа, м3/ч|gas_m3_h|m3_h;  Расход газа при нормальных условиях, м3/ч|gas_m3_h|m3_h;  flue_temp_c|t_flue_c|c
"""
NOT_READINGS = """
КПД брутто, %|computed;  α|computed;  Коэффициент избытка воздуха за котлом|computed;  q2, %|computed;  qA +|computed
Потери со шлаком, %|computed;  Потери тепла с уходящими газами, %|computed;  Нагрузка, %|computed;  Тросы, °C|computed
Удельный расход условного топлива|computed;  uCO, ppm|referred;  нСО|referred;  CO_Norm|referred;  COunv|referred
NOx при α=1,4, мг/м3|referred;  CO @ 3% O2, ppm|referred;  NOx (3% O2), mg/m3|referred;  CO AF|referred;  O2ref|referred
CO(3), ppm|referred;  CO air free, ppm|referred;  cCO|referred;  O2_SP|setpoint;  Abgastemp Soll|setpoint
Уставка температуры воды на выходе|setpoint;  CO2max|setpoint;  атмСО|unknown;  CO ambient, ppm|unknown;  NO2|unknown
Температура воздуха за воздухоподогревателем, °C|unknown;  Температура воды после экономайзера, °C|unknown
COumg|unknown;  CO₂um|unknown;  О₂воз|unknown;  O2Bez.|referred;  O2 wet|unknown
Перепад давления воды|unknown;  Расход воздуха, м3/ч|unknown;  Температура|unknown;  O2 status|unknown;  No.|unknown
Температура воды в деаэраторе|unknown;  TT_02|unknown;  O₂air|unknown;  Давление питательной воды|unknown
"""


def cases(table):
    return [tuple(case.strip().split("|")) for line in table.strip().splitlines() for case in line.split(";  ")]


@pytest.mark.parametrize(("label", "address", "unit"), cases(KNOWN))
def test_heading_is_recognised(label, address, unit):
    heading = Heading([label])
    assert (heading.meaning.address or "?", heading.unit.key if heading.unit else "") == (address, unit)


@pytest.mark.parametrize(("label", "role"), cases(NOT_READINGS))
def test_heading_is_no_reading(label, role):
    assert Heading([label]).meaning.role == role


@pytest.mark.parametrize("language", ["en", "ru"])
def test_our_own_names_with_every_unit(language):
    for address in ADDRESSES:
        name = getattr(addresses.name_of(address), language)
        for unit in addresses.quantity_at(address).units():
            label = getattr(unit.label, language)
            for heading in (Heading([name], label), Heading([f"{name}, {label}"]), Heading([f"{name} [{label}]"])):
                assert (heading.meaning.address, heading.meaning.guessed) == (address, False), heading.label
                read = UNITS[heading.unit.key]
                assert (read.dimension, read.factor, heading.unit.scale) == (unit.dimension, unit.factor, 1), label
