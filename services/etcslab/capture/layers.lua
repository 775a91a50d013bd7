-- FDL, the Safe Link Layer (SUBSET-057) and the Safe Time Layer (SUBSET-056), and the layers of Euroradio.

local FDL_FRAME, RADIO_PACKET = 0, 6
local MULTICAST, SD2 = 127, 0x68

-- Each row is the filter name, the label, the type, and any base and words.
local function layer(name, title, rows)
    local declared, list = {protocol = Proto("etcslab." .. name, title .. " (etcslab)")}, {}
    for _, row in ipairs(rows) do
        declared[row[1]] = ProtoField[row[3]]("etcslab." .. name .. "." .. row[1], row[2], row[4], row[5])
        list[#list + 1] = declared[row[1]]
    end
    declared.protocol.fields = list
    return declared
end

local fdl = layer("fdl", "PROFIBUS FDL", {
    {"destination", "Destination", "uint8"},
    {"source", "Source", "uint8"},
    {"service", "Service", "uint8", base.DEC, FUNCTIONS},
    {"sap", "SAP", "uint8", base.DEC, SAPS},
    {"fcs", "Frame check sequence", "uint8", base.HEX},
})
local sll = layer("sll", "Safe Link Layer", {
    {"prefix", "Configuration prefix", "bytes"},
    {"sequence", "Sequence number", "uint32"},
    {"sequence_low", "Sequence number, lowest byte", "uint8"},
    {"level", "Safety level", "uint8"},
    {"command", "Command", "uint8", base.HEX, COMMANDS},
    {"random_number", "Random number", "uint32"},
    {"idle_timeout_ms", "Idle time-out, ms", "uint16"},
    {"dual_bus", "Dual bus", "uint8"},
    {"authentication_number", "Authentication number", "uint32"},
    {"final", "Final", "uint8"},
    {"reason", "Reason", "uint8", base.HEX, REASONS},
    {"text", "Text", "string"},
    {"crc", "CRC", "bytes"},
})
local stl = layer("stl", "Safe Time Layer", {
    {"prefix", "Configuration prefix", "bytes"},
    {"sender_dynamic_ms", "Sender's dynamic transfer time, ms", "int32"},
    {"sender_static_ms", "Sender's static transfer time, ms", "int32"},
    {"sync_number", "Sync number", "uint32"},
    {"previous_time_ms", "Time of the previous Sync, ms", "uint32"},
    {"time_stamp_ms", "Time stamp, ms", "uint32"},
})

-- In each of these, `telegram` has the two trees and a function `net(offset, length)` for its net data.
local function expect(telegram, least, most)
    if telegram.size < least or telegram.size > (most or least) then
        refuse("the net data does not fit the command")
    end
end

local function time_words(telegram, offset, first, second)
    local tree = telegram.root:add(stl.protocol, telegram.net(offset, 11))
    tree:add(stl.prefix, telegram.net(offset, 3))
    tree:add_le(first, telegram.net(offset + 3, 4))
    tree:add_le(second, telegram.net(offset + 7, 4))
end

local function time_stamp(telegram)
    local stamp = telegram.net(telegram.size - 4, 4)
    telegram.root:add(stl.protocol, stamp):add_le(stl.time_stamp_ms, stamp)
end

local function setup(telegram) -- 057 5.2.1.3, 056 5.2
    expect(telegram, 21)
    telegram.link:add_le(sll.random_number, telegram.net(0, 4))
    telegram.link:add_le(sll.idle_timeout_ms, telegram.net(4, 2))
    telegram.link:add(sll.prefix, telegram.net(6, 3))
    telegram.link:add(sll.dual_bus, telegram.net(9, 1))
    time_words(telegram, 10, stl.sender_dynamic_ms, stl.sender_static_ms)
end

local function authentication(telegram)
    expect(telegram, 4)
    telegram.link:add_le(sll.authentication_number, telegram.net(0, 4))
end

local function stamp_alone(telegram)
    expect(telegram, 4)
    time_stamp(telegram)
end

local function application(telegram) -- 056 6.2.1.2
    expect(telegram, 4, math.huge)
    time_stamp(telegram)
    local message = telegram.net(0, telegram.size - 4)
    dissect_message(telegram.root, message, KINDS[STM_MESSAGE], telegram.baseline, telegram.summary)
end

local POINT_TO_POINT = {
    CONNECT_REQUEST = setup,
    CONNECT_CONFIRM = setup,
    AUTHENTICATION = authentication,
    AUTHENTICATION_ACKNOWLEDGEMENT = authentication,
    READY_TO_RUN = stamp_alone,
    RUN = stamp_alone,
    DATA = application,
    IDLE = function(telegram) expect(telegram, 0) end,
    DISCONNECT = function(telegram) -- 057 5.2.5.9
        expect(telegram, 2, math.huge)
        local again = telegram.net(0, 1)
        if again:uint() > 1 then refuse("the disconnection is neither final nor non-final") end
        telegram.link:add(sll.final, again, 1 - again:uint())
        telegram.link:add(sll.reason, telegram.net(1, 1))
        if telegram.size == 2 then return end
        local text = telegram.net(2, telegram.size - 2)
        telegram.link:add(sll.text, text, readable(text:bytes():raw(), "latin-1"))
    end,
}
local TO_ALL = {
    MULTICAST_DATA = application,
    SYNC_AND_REFERENCE_TIME = function(telegram) -- 056 6.3.1.9
        expect(telegram, 11)
        time_words(telegram, 0, stl.sync_number, stl.previous_time_ms)
    end,
    STARTUP = function(telegram) -- 056 6.6
        expect(telegram, 11)
        time_words(telegram, 0, stl.sender_dynamic_ms, stl.sender_static_ms)
    end,
}

local function dissect_link(root, data, multicast, baseline, summary)
    local header_bytes = multicast and 8 or 2 -- 057 6.2.1.7, 5.1.1.5
    if data:len() < header_bytes then refuse("too short for a Safe Link header") end
    local link = root:add(sll.protocol, data)
    local command = data:range(multicast and 3 or 1, 1)
    local number = command:uint() % 64
    local level = LEVELS[command:uint() - number] or refuse("the command is of no safety level")
    if multicast then
        link:add(sll.prefix, data:range(0, 3))
        link:add_le(sll.sequence, data:range(4, 4))
    else
        link:add(sll.sequence_low, data:range(0, 1))
    end
    link:add(sll.level, command, level.number)
    link:add(sll.command, command, number)
    if multicast and level.number ~= 4 then refuse("a multicast is not of safety level 4") end
    local size = data:len() - header_bytes - level.crc_bytes
    if size < 0 then refuse("too short for its CRC") end
    if level.crc_bytes > 0 then link:add(sll.crc, data:range(header_bytes + size, level.crc_bytes)) end
    local content = (multicast and TO_ALL or POINT_TO_POINT)[COMMANDS[number]]
    summary[#summary + 1] = string.format("SL%d %s", level.number, content and COMMANDS[number] or "reserved")
    if not content then return end
    local function net(offset, length) return data:range(header_bytes + offset, length) end
    content({root = root, link = link, net = net, size = size, baseline = baseline, summary = summary})
end

-- A telegram has both SAPs, so its frame is SD2 or SD3.
local function dissect_frame(root, pinfo, frame, baseline, summary)
    local body = frame:range(0, 1):uint() == SD2 and 4 or 1
    local function byte(offset) return frame:range(body + offset, 1) end
    local destination, source, sap = byte(0):uint() % 128, byte(1):uint() % 128, byte(3):uint()
    local tree = root:add(fdl.protocol, frame)
    tree:add(fdl.destination, byte(0), destination)
    tree:add(fdl.source, byte(1), source)
    tree:add(fdl.service, byte(2), byte(2):uint() % 16)
    tree:add(fdl.sap, frame:range(body + 3, 2), sap)
    tree:add(fdl.fcs, frame:range(frame:len() - 2, 1))
    pinfo.cols.src = string.format("%d", source)
    pinfo.cols.dst = destination == MULTICAST and "all" or string.format("%d", destination)
    summary[#summary + 1] = (SAPS[sap] or string.format("SAP %d", sap)) .. ":"
    local data = frame:range(body + 5, frame:len() - body - 7)
    dissect_link(root, data, destination == MULTICAST, baseline, summary)
end

local ale = layer("ale", "Euroradio adaptation layer", {
    {"length", "Length", "uint16"},
    {"version", "Version", "uint8"},
    {"application_type", "Application type", "uint8", base.HEX},
    {"sequence", "Sequence number", "uint16"},
    {"normal_link", "Normal link", "uint8"},
    {"type", "Packet type", "uint8", base.DEC, PACKET_TYPES},
    {"checksum", "Checksum", "uint16", base.HEX},
    {"calling", "Calling type and ETCS ID", "uint32", base.HEX},
    {"called", "Called type and ETCS ID", "uint32", base.HEX},
    {"class", "Class of service", "uint8"},
    {"responding", "Responding type and ETCS ID", "uint32", base.HEX},
})
local safety = layer("safety", "Euroradio safety layer", {
    {"ety", "ETCS ID type", "uint8"},
    {"mti", "Message type", "uint8", base.DEC, MTIS},
    {"direction", "Direction flag", "uint8"},
    {"sender", "Sender's ETCS ID", "uint24", base.HEX},
    {"feature", "Safety feature", "uint8"},
    {"random_number", "Random number", "bytes"},
    {"reason", "Reason", "uint8"},
    {"sub_reason", "Sub-reason", "uint8"},
    {"mac", "MAC", "bytes"},
})

-- Each row is a field and its octets. 098 6.4.5, 6.5.2.4 and 037 7.2.5.
local ALE_HEADER = {
    {"length", 2}, {"version", 1}, {"application_type", 1}, {"sequence", 2}, {"normal_link", 1}, {"type", 1},
    {"checksum", 2},
}
local INFORMATION = {AU1 = {{"calling", 4}, {"called", 4}, {"class", 1}}, AU2 = {{"responding", 4}}}
local INTRODUCTION = {{"sender", 3}, {"feature", 1}, {"random_number", 8}}
local SAFETY_FIELDS = {AU1 = INTRODUCTION, AU2 = INTRODUCTION, DI = {{"reason", 1}, {"sub_reason", 1}}}

local function add_rows(tree, declared, rows, data, at)
    for _, row in ipairs(rows or {}) do
        if at + row[2] > data:len() then refuse("too short for its " .. row[1]) end
        tree:add(declared[row[1]], data:range(at, row[2]))
        at = at + row[2]
    end
    return at
end

local function dissect_safety(root, pdu, edition, summary)
    local tree, first = root:add(safety.protocol, pdu), pdu:range(0, 1)
    local name = MTIS[first:bitfield(3, 4)]
    if SAFETY_FIELDS[name] == INTRODUCTION then tree:add(safety.ety, first, first:bitfield(0, 3)) end
    tree:add(safety.mti, first, first:bitfield(3, 4))
    tree:add(safety.direction, first, first:bitfield(7, 1))
    summary[#summary + 1] = name or refuse("the safety layer has no such message type")
    local at = add_rows(tree, safety, SAFETY_FIELDS[name], pdu, 1)
    local mac_bytes = (name == "AU1" or name == "DI") and 0 or 8
    local size = pdu:len() - at - mac_bytes
    if size < 0 or (size > 0) ~= (name == "DT") then refuse("a wrong length for " .. name) end
    if mac_bytes > 0 then tree:add(safety.mac, pdu:range(at + size, mac_bytes)) end
    if size > 0 then dissect_message(root, pdu:range(at, size), KINDS[RADIO_MESSAGE], edition, summary) end
end

local function dissect_packet(root, packet, edition, summary)
    local tree = root:add(ale.protocol, packet)
    local at = add_rows(tree, ale, ALE_HEADER, packet, 0)
    local name = PACKET_TYPES[packet:range(7, 1):uint()] or refuse("class D has no such packet type")
    at = add_rows(tree, ale, INFORMATION[name], packet, at)
    if at < packet:len() then return dissect_safety(root, packet:range(at), edition, summary) end
    summary[#summary + 1] = name .. " without user data"
end

local ONBOARD, INBOUND, OUTBOUND = "on-board", 1, 2
local direction = Field.new("frame.packet_flags_direction")

-- The on-board's peer, and whether the on-board is the sender. The latter is nil where it is unknown.
local function peer_of(number, first_byte)
    local flag = direction()
    local from_onboard = flag and ({[INBOUND] = false, [OUTBOUND] = true})[flag.value]
    if number == RECORD then return "recorder", true end
    if number == BALISE_TELEGRAM or number == LOOP_MESSAGE then return KINDS[number].name, false end
    if number == STM_MESSAGE then return first_byte == 255 and "all" or "STM " .. first_byte, from_onboard end
    if number == RADIO_MESSAGE and from_onboard == nil then return "trackside", first_byte >= 128 end -- 026 8.5
    return "trackside", from_onboard
end

local function name_ends(pinfo, peer, from_onboard)
    if from_onboard == nil then return end
    pinfo.cols.src = from_onboard and ONBOARD or peer
    pinfo.cols.dst = from_onboard and peer or ONBOARD
end

-- A record is a byte for its kind, a byte for its edition, and the content.
function lab.dissector(buffer, pinfo, root)
    local number, edition = buffer(0, 1):uint(), buffer(1, 1):uint()
    local summary = {}
    guarded(root:add(lab, buffer(0, 2)), summary, function()
        local kind = KINDS[number]
        pinfo.cols.protocol = kind and kind.name:upper() or number == RADIO_PACKET and "EURORADIO" or "PROFIBUS"
        if buffer:len() == 2 then refuse("the message is empty") end
        if number == FDL_FRAME then return dissect_frame(root, pinfo, buffer(2), edition, summary) end
        name_ends(pinfo, peer_of(number, buffer(2, 1):uint()))
        if number == RADIO_PACKET then return dissect_packet(root, buffer(2), edition, summary) end
        if not kind then refuse("this dissector is too old for the capture") end
        dissect_message(root, buffer(2), kind, edition, summary)
    end)
    pinfo.cols.info = table.concat(summary, " ")
    return buffer:len()
end
