"""The type of speed and distance monitoring (026 §3.13.10.6), and the displayed target (§3.13.10.4.2)."""

from ertms.braking import Limit, Target
from etcslab.evc.supervision.approach import Approach
from etcslab.evc.supervision.release_speed import ReleaseSpeed
from etcslab.evc.supervision.targets import Targets
from etcslab.evc.values.effect import part
from etcslab.evc.values.targets import SupervisedTarget
from labcore.events.display import Monitoring


@part
class MonitoringType:
    approach: Approach
    targets: Targets
    release: ReleaseSpeed

    def __post_init__(self) -> None:
        self.reset()

    def reset(self) -> None:
        self.current = Monitoring.CSM
        self.displayed: SupervisedTarget | None = None
        """The most relevant displayed target (MRDT), in TSM and RSM."""
        self.concerned: list[SupervisedTarget] = []
        """The targets whose indication limit is exceeded."""
        self._listed = self.targets.listed
        self._once_displayed: set[Target] = set()

    def update(self) -> None:
        """Table 16."""
        approach, listed, release_kmh = self.approach, self.targets.listed, self.release.kmh
        updated, self._listed = listed is not self._listed, listed
        if updated and self.displayed:
            identity = self.displayed.identity
            self.displayed = next((each for each in listed if each.identity == identity), None)
        self.concerned = [
            each for each in listed if approach.is_at_least(each.speed_kmh) and approach.passed(each, Limit.I)
        ]
        indicated = bool(self.concerned) and approach.is_at_least(release_kmh or 0)
        released = self.current is Monitoring.RSM and self.displayed and release_kmh is not None
        if self.release.has_started() or (released and not (updated and indicated)):
            self.current, self.displayed = Monitoring.RSM, self.targets.at_end
        elif indicated or self.displayed:
            self.current = Monitoring.TSM
            self._select()
        else:
            self.current = Monitoring.CSM
            self._once_displayed.clear()

    def _select(self) -> None:
        """A target replaces the displayed one only when it is first selected, 026 §3.13.10.4.5."""
        if self.concerned:
            selected = self._most_relevant(self.concerned)
            if self.displayed is None or selected.identity not in self._once_displayed:
                self.displayed = selected
                self._once_displayed.add(selected.identity)

    def _most_relevant(self, concerned: list[SupervisedTarget]) -> SupervisedTarget:
        if len(concerned) == 1:
            return concerned[0]
        selected = min(concerned, key=lambda each: self.approach.displayed_kmh(each, Limit.P))
        while masked := self._masked_by(selected, concerned):
            selected = masked
        return selected

    def _masked_by(
        self, first: SupervisedTarget, concerned: list[SupervisedTarget]
    ) -> SupervisedTarget | None:
        """The slower target whose indication limit lies furthest in rear of where the first one is met."""
        speed_m_s, met_m = first.identity.speed_m_s, first.limits[0].reference_m
        indications = [
            (min(limits.location(Limit.I, speed_m_s) for limits in each.limits), each)
            for each in concerned
            if each.speed_kmh < first.speed_kmh
        ]
        location_m, masked = min(indications, key=lambda each: each[0], default=(met_m, None))
        return masked if location_m < met_m else None
