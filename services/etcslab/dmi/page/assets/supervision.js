// What ETCS supervision shows, put in the terms of an STM's gauge, so that one drawing serves both.
// The tables are those of ERA_ERTMS_015560.

const ALARMS = { overspeed: "orange", warning: "orange", intervention: "red" };

// Table 8.
function etcsPointer(display) {
  const { mode, status, monitoring, speed_kmh: speed, displayed_target_kmh: target } = display;
  const limit = monitoring === "RSM" ? display.release_speed_kmh : display.permitted_speed_kmh;
  const isBackWithin = status === "intervention" && limit != null && speed <= limit;
  if (mode === "TR") return "red";
  if (ALARMS[status] && !isBackWithin) return ALARMS[status];
  if (monitoring === "RSM") return "yellow";
  if (mode === "LS" || speed < target) return "grey";
  if (monitoring === "TSM") return "yellow";
  return target == null ? "grey" : "white";
}

const mark = (name, kmh, style, colour) =>
  kmh != null && { [`${name}_kmh`]: kmh, [`${name}_style`]: style, [`${name}_colour`]: colour };

// Tables 9 to 11, 13 and 14.
function etcsGauge(display) {
  const { mode, status, monitoring, permitted_speed_kmh: permitted, displayed_target_kmh: target } = display;
  const full = mode === "FS";
  const ceiling = target == null ? "dark_grey" : "white";
  const alarm = full && monitoring !== "RSM" && ALARMS[status];
  return {
    ...(full
      ? mark("permitted", permitted, "bar_and_hook", ["TSM", "RSM"].includes(monitoring) ? "yellow" : ceiling)
      : mark("permitted", permitted, "hook", "white")),
    ...(full ? mark("target", target, "bar", "dark_grey") : mark("target", target, "hook", "medium_grey")),
    ...mark("release", display.release_speed_kmh, full ? "bar_and_digital" : "digital", "medium_grey"),
    ...(alarm && mark("intervention", display.intervention_speed_kmh, "wide", alarm)),
    permitted_from_kmh: target ?? 0,
    distance_m: display.target_distance_m,
    distance_style: full || mode === "RV" ? "bar_and_digital" : "digital",
  };
}

// §9.3.7.1.8 e and h. The intervention bar begins at the permitted speed, even one that is not shown.
function nationalGauge({ gauge, value }) {
  const permitted = gauge?.permitted_kmh ?? Number(value);
  const target = gauge?.target_kmh ?? Infinity;
  return { ...gauge, permitted_kmh: permitted, permitted_from_kmh: target < permitted ? target : 0 };
}

export function supervisionOf(display) {
  const national = display.objects.find(({ kind }) => kind === "supervision");
  return {
    pointer: display.pointer_colour ?? etcsPointer(display),
    gauge: national ? nationalGauge(national) : etcsGauge(display),
  };
}

// Whether the style of a mark has that part: "bar", "hook" or "digital".
export const has = (style, part) => Boolean(style?.includes(part));
