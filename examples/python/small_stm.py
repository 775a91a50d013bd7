"""A small STM and its gateway. The clauses are those of SUBSET-035, and the packets those of SUBSET-058."""

from etcslab.gateway import Gateway

NID_STM = 8
PO, CO, CS, CCS, HS, DA, FA = 1, 2, 4, 5, 6, 7, 8
ALLOWED_IN = {CO: [PO], CS: [CO, HS, DA], CCS: [DA], HS: [CS], DA: [CS, HS]}  # §9.2.1.1
END_OF_DATA_ENTRY = {179: "000000"}


def encode(packets):
    bits = "".join(f"{number:08b}{21 + len(body):013b}{body}" for number, body in packets.items())
    bits += "0" * (-len(bits) % 8)
    return bytes([NID_STM, 2 + len(bits) // 8]) + int(bits, 2).to_bytes(len(bits) // 8, "big")


def decode(message):
    bits = "".join(f"{byte:08b}" for byte in message[2:])
    while len(bits) >= 21:
        length = int(bits[8:21], 2)
        yield int(bits[:8], 2), bits[21:length]
        bits = bits[length:]


class Stm:
    """Your device stands here. It knows nothing of the lab."""

    def __init__(self, transmit):
        self.transmit, self.state, self.in_data_entry = transmit, PO, False
        transmit(encode({1: f"{4:08b}{0:08b}", 15: f"{PO:04b}"}))  # Version 4.0, §7.1.2.1

    def say(self, packets):
        packets = {} if self.state == FA else packets  # §8.8.1.2
        self.transmit(encode({15: f"{self.state:04b}", **packets}))  # §9.3.1.4

    def receive(self, number, body):
        if number == 1:
            self.say({181: "0"})  # It needs no data, §8.2.1.4.
        elif number == 5 and self.state == PO:
            self.say({13: f"{CO:04b}"})
        elif number == 5 and self.state == CO and int(body[-4:], 2) in (5, 11):  # SL or NL, §8.3.1.4
            self.say({13: f"{CS:04b}"})
        elif number == 184:
            self.in_data_entry = body == "1"
        elif number == 175 and self.in_data_entry:
            self.say({13: f"{CS:04b}"} if self.state == CO else END_OF_DATA_ENTRY)  # §8.3.1.3, §10.7.4.5
        elif number == 14:
            self.obey(int(body, 2))
        elif number == 22:
            self.say({23: f"1{0:08b}"})  # The test has passed, §10.9.1.3.

    def obey(self, order):
        owes_end = self.state == CO and order == CS and self.in_data_entry
        self.state = {CCS: CS}.get(order, order) if self.state in ALLOWED_IN.get(order, []) else FA
        self.say(END_OF_DATA_ENTRY if owes_end else {})


class StmGateway(Gateway):
    name, reusable, cycle_us = "small STM", True, 100_000

    def start(self, setup):
        self.stm, self.inbox = None, []

    def take(self, kind, fields):
        if kind == "StmPower" and fields["on"] and not self.stm:
            self.send("LinkOpen", nid_stm=NID_STM, connection="control")
            self.stm = Stm(lambda message: self.on_link("LinkData", data=message))
        elif kind == "StmPower" and not fields["on"] and self.stm:
            self.on_link("LinkClose", final=False, lost=True)
            self.stm, self.inbox = None, []
        elif kind == "LinkData" and fields["connection"] == "control" and self.stm:
            self.inbox += decode(bytes.fromhex(fields["data"]))
        elif kind == "NationalInput" and fields["condition"] == "test" and self.stm:
            self.stm.say({21: f"{1:08b}"})
        elif kind == "NationalInput":
            self.refuse(f"this STM has no input for {fields['condition']}")

    def cycle(self):
        while self.inbox:
            self.stm.receive(*self.inbox.pop(0))

    def on_link(self, kind, **fields):
        self.send(kind, origin="stm", nid_stm=NID_STM, connection="control", **fields)


if __name__ == "__main__":
    StmGateway().serve()
