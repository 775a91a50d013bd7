"""The RBC's request to shorten the authority (026 §3.8.6)."""

from dataclasses import replace

from ertms.braking import Limit
from etcslab.evc.stored.authority import end_of
from etcslab.evc.stored.mode_profile import areas_of
from etcslab.evc.supervision.approach import Approach
from etcslab.evc.supervision.authority_end import AuthorityEnd
from etcslab.evc.supervision.braking_model import BrakingModel
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.kinds import Kind
from etcslab.evc.values.radio import Send, ToRbc
from etcslab.evc.values.trackside import TracksideItem


@part
class Shortening:
    emit: Emit
    authority_end: AuthorityEnd
    model: BrakingModel
    approach: Approach

    def _is_in_time(self, request: TracksideItem) -> bool:
        """026 §3.8.6.1 b."""
        end = end_of(request).before(self.authority_end.mode_changes(areas_of(request)))
        return self.approach.distance_m(self.model.target_at(end), Limit.I) >= 0

    def take_request(self, request: TracksideItem) -> None:
        granted = self._is_in_time(request)
        if granted:
            self.emit(replace(request, kind=Kind.AUTHORITY))
        answer = ToRbc.SHORTENING_GRANTED if granted else ToRbc.SHORTENING_REJECTED
        self.emit(Send(answer, {"T_TRAIN_REF": request["T_TRAIN"]}))
