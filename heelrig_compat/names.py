"""Where each name of release 0.1.0 leads today."""

RENAMED_MODULES = {
    "daq.live.doubts": "daq.live.reading_checks",
    "daq.live.lookout": "daq.live.heel_alarms",
    "daq.live.shown": "daq.live.stored_prompts",
    "daq.live.standing": "daq.live.guide_state",
    "daq.live.troubles": "daq.live.sensor_faults",
    "daq.live.wander": "daq.live.slow_motion",
    "daq.web.access": "daq.access",
    "daq.web.feed": "daq.feed",
    "protocols.assessment.part1.rules": "protocols.editions.assessment",
    "protocols.boat.particulars": "protocols.particulars",
    "protocols.procedure.day": "protocols.day",
    "tui.assessment": "tui.assessment_text",
    "tui.background": "tui.service_process",
    "tui.commands.exits": "tui.exit_status",
    "tui.inviting": "tui.watch_address",
    "tui.lifetime": "tui.shutdown",
    "tui.printing": "tui.result_text",
    "tui.reviewing": "tui.replay_and_verify",
    "tui.screens.invitation": "tui.screens.qr_code",
    "tui.screens.so_far": "tui.screens.watcher_log",
    "tui.tether": "tui.heartbeat",
}

_ASSESSMENT = "heelrig_compat.assessment"
_PROCEDURES = "heelrig_compat.procedures"
_PROMPTS = "heelrig_compat.prompts"
_SERVICE = "heelrig_compat.service"


def _kept_in(module: str, names: str) -> dict[str, str]:
    return {name: f"heelrig_compat.{module}:{name}" for name in names.split()}


# By today's name of the module. "Class.name" is a method or a property.
OLD_NAMES = {
    "daq.inputs.curves": {"Row": f"{_ASSESSMENT}:CurveRow"},
    "daq.live.guide_state": {"Standing": "daq.live.guide_state:GuideState"},
    "daq.live.heel_alarms": {
        "Lookout": "daq.live.heel_alarms:HeelAlarms",
        **{
            name: f"daq.live.tripwires:{name}"
            for name in (
                "Tripwire",
                "HALF_A_ROLL_S",
                "BAND_MARGIN_DEG",
                "SWING_MARGIN_DEG",
                "MOST_OVERSHOOT_DEG",
                "MOST_LATE_OVERSHOOT_DEG",
                "LEAST_FREEBOARD_M",
            )
        },
    },
    "daq.live.rederive": {
        "Rederived": f"{_SERVICE}:Rederived",
        "Rederiver.rederive": f"{_SERVICE}:rederive",
    },
    "daq.live.session": {
        "Session.standing": f"{_SERVICE}:standing",
        "Session.standing_for": "daq.live.session:Session.guide_for",
    },
    "daq.live.stored_prompts": {"Shown": "daq.live.stored_prompts:StoredPrompt"},
    "daq.replay.retelling": {"standing_then": "daq.replay.retelling:guide_then"},
    "daq.verifying.answers": _kept_in("service", "is_out_of_turn"),
    "protocols.assessment.assessors": {
        "BY_STANDARD": f"{_ASSESSMENT}:BY_STANDARD",
        "Assessor.attempts": f"{_ASSESSMENT}:attempts_of",
    },
    "protocols.assessment.findings": {"to_add": f"{_ASSESSMENT}:to_add"},
    "protocols.assessment.part1.attempts": {"attempts": f"{_ASSESSMENT}:part1_attempts"},
    "protocols.assessment.part1.case": {"none_stated": f"{_ASSESSMENT}:none_stated"},
    "protocols.assessment.part1.crowding": {
        "FULL_N": f"{_ASSESSMENT}:FULL_N",
        "SET_N": f"{_ASSESSMENT}:SET_N",
    },
    "protocols.assessment.part1.waves": {"GREATEST_HEEL_DEG": f"{_ASSESSMENT}:GREATEST_HEEL_DEG"},
    "protocols.assessment.superseded.common": {"attempts": f"{_ASSESSMENT}:attempts_by_sections"},
    "protocols.assessment.superseded.part1": {"attempts": f"{_ASSESSMENT}:part1_2002_attempts"},
    "protocols.assessment.superseded.part2": {
        "attempts": f"{_ASSESSMENT}:part2_attempts",
        "HULL_FORM_NEEDS": "protocols.assessment.wanted:HULL_FORM",
        "RULES": "protocols.editions.assessment:PART2_2002",
    },
    "protocols.assessment.superseded.part3": {
        "attempts": f"{_ASSESSMENT}:part3_attempts",
        "RULES": "protocols.editions.assessment:PART3",
    },
    "protocols.assessment.yacht.attempt": {"attempts": f"{_ASSESSMENT}:yacht_attempts"},
    "protocols.catalogue": {
        "check_boat": "protocols.dock_figures:check_boat",
        "figures_by_test": "protocols.dock_figures:figures_by_test",
    },
    "protocols.downflooding.measuring": {
        "naming_prompt": "protocols.downflooding.measuring:new_opening_prompt"
    },
    "protocols.downflooding.scoring": {"waiver": f"{_PROCEDURES}:waiver"},
    "protocols.editions.assessment": {
        "Rules": f"{_ASSESSMENT}:rules",
        "AssessmentRules.is_2013": f"{_ASSESSMENT}:is_2013",
    },
    "protocols.flotation.progress": _kept_in("retired", "EVENTS"),
    "protocols.flotation.step": {"Step.changes": f"{_PROCEDURES}:changes"},
    "protocols.flotation.swamping": {"FIRST_LOOK_S": f"{_PROCEDURES}:FIRST_LOOK_S"},
    "protocols.offset_load.advising": _kept_in("prompts", "on_placing"),
    "protocols.offset_load.choosing": {
        "SMALLEST_PORTION_KG": "protocols.offset_load.ending:SMALLEST_PORTION_KG",
        **_kept_in("prompts", "smaller_portion add_or_halt_prompt load_after_crowding"),
        **_kept_in("retired", "JUDGED_AGAIN BACK"),
    },
    "protocols.offset_load.increments": {
        "Increment.added": f"{_PROCEDURES}:added",
        "likely_load": f"{_PROCEDURES}:likely_load",
        "load_after": f"{_PROMPTS}:load_after",
        "place_in": f"{_PROCEDURES}:place_in",
        "USUAL_HEIGHT_OVER_BEAM": f"{_PROCEDURES}:USUAL_HEIGHT_OVER_BEAM",
    },
    "protocols.offset_load.load": {
        "Load.lightened": f"{_PROCEDURES}:lightened",
        "Load.topped_up": f"{_PROCEDURES}:topped_up",
    },
    "protocols.offset_load.measuring": {
        "ending_prompt": "protocols.offset_load.ending:ending_prompt",
        **_kept_in("retired", "GROUP"),
    },
    "protocols.offset_load.preparation": {
        "preparation_prompt": "protocols.offset_load.checklists:checklist_prompt",
        "loading_prompt": "protocols.offset_load.checklists:loading_prompt",
        "freeboard_field": "protocols.offset_load.checklists:freeboard_field",
        "HEAVIEST_OVER_LIGHT": "protocols.offset_load.checklists:HEAVIEST_OVER_LIGHT",
    },
    "protocols.offset_load.progress": {"Progress.was_given_up": f"{_PROCEDURES}:was_given_up"},
    "protocols.offset_load.shortfalls": _kept_in("retired", "NOTICEABLE_SHARE TAPE_SCATTER_M"),
    "protocols.sailing.capsize.guide": _kept_in("retired", "WATCHED_S"),
    "protocols.sailing.common": {"is_yes": f"{_PROCEDURES}:is_yes"},
    "protocols.warning.advice": _kept_in(
        "retired",
        """
        Tolerance USUAL NEAR_A_LIMIT NEAR_FLOODING PORTION LAST_STRETCH LAST_PORTION_KG
        LAST_PORTION LAST_PLACING COMPLETE COMPLETE_MOVE EARLY_HIGH_PORTION UNTRIED
        UNTRIED_LOST_TO_DOUBLE FIRST_HEEL_DEG STRIDE_DEG PORTION_RESERVE LOST_TO_RESERVE
        PORTIONS FIRST_PORTIONS_KG FIRST_PORTION_DEG HEEL_OVERSHOOT_DEG FREEBOARD_OVERSHOOT
        """,
    ),
    "protocols.warning.forecast": {
        "Forecast.fold_risk": "heelrig_compat.warning:fold_risk",
        **_kept_in("warning", "FOLD_DEG RESERVE_KG GREATEST_RESERVE"),
    },
    "protocols.wind_heel.preparation": _kept_in("prompts", "facts_row"),
    "sensors.links": {
        "SerialLink": "sensors.links.serial_port:SerialLink",
        "SwapGuard": "sensors.links.identity:SwapGuard",
    },
    "sensors.links.broker": _kept_in("broker", "OneLogin"),
    "tui.commands.scoring": {"LIMITS_KEYS": "protocols.dock_figures:LIMITS_KEYS"},
    "tui.commands.sharing": {"check_share": "daq.web.share:check_share"},
    "tui.heartbeat": {"Tether": "tui.heartbeat:Heartbeat"},
}
