"""What a place such as 3q2 means in the course's own lessons, for good.

Assignments have set questions by these places, so nothing here may change. A question that leaves its
page stays a function of its lesson's folder, and goes on marking old sheets.
"""

_IN_ORDER = {
    0: "reading_a_slope rate_and_duration undoing_an_exponential",
    1: "doubling_time why_it_turns final_size herd_immunity school_r0 too_many_infected eyam_r0",
    2: "cases_per_case halve_the_mosquitoes threshold fewer_bites mass_treatment novo_airao "
    "manaus_prevalence",
    3: "old_enough best_weapon daily_survival capacity critical_rate why_march which_species",
    4: "death_rate recovery_rate when_cases_peak which_r0 is_80_enough enough_treatment "
    "probability_as_rate",
    5: "warming_for_ever sporogony surviving_sporogony young_survive wettest_month "
    "best_warming highlands",
    6: "printed_threshold most_cases_possible when_it_breaks_out one_case what_it_shows "
    "lifespan below_the_threshold",
    7: "needle_entry eigenvalue neither_alone clean_needles needles_in_the_field from_growth "
    "spot_the_units in_weeks",
    8: "first_event fizzle what_the_curve_means several_cases through_mosquitoes typical_size "
    "riskiest_month",
    9: "elasticity what_to_measure nets_alone combining cost_of_cover after_it_stops "
    "when_to_spray three_rounds",
    10: "empty_cell poisson_scatter more_early_data school_interval what_95_means "
    "comparing_models not_k",
    11: "does_waning_change_r0 endemic_share which_are_infected episodes two_species "
    "find_the_fault adding_latency",
    12: "most_edge edge_share index_at without_clinics halfway reading_a_slope what_within_removes",
    13: "ipa_of wakes_first without_relapses effective_cure how_much_worse what_to_ask",
    14: "tenfold_cut by_ross piled_up concentrated multiplier the_adults is_control_harmful",
    15: "chains boa_vistas_z crowded_mine safe_town town_alone reading_a_map",
}
PLACES = {
    number: {f"{number}q{place}": f"{number}.{name}" for place, name in enumerate(names.split(), 1)}
    for number, names in _IN_ORDER.items()
}
