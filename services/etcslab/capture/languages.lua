-- Reads a message against the tables, as ertms.codec does. Wireshark has Lua 5.2 to 5.4, and only
-- arithmetic is common to their ways with bits.

local lab = Proto("etcslab", "etcslab capture")
local malformed =
    ProtoExpert.new("etcslab.malformed", "Malformed", expert.group.MALFORMED, expert.severity.ERROR)
local bad_content = ProtoExpert.new(
    "etcslab.carried_malformed", "The record carries a malformed message", expert.group.PROTOCOL, expert.severity.WARN
)
lab.experts = {malformed, bad_content}
local STM_MESSAGE, BALISE_TELEGRAM, LOOP_MESSAGE, RADIO_MESSAGE, RECORD = 1, 2, 3, 4, 5

for _, kind in pairs(KINDS) do
    kind.protocol = Proto("etcslab." .. kind.name, "ETCS " .. kind.title .. " (etcslab)")
    kind.fields = {}
    local list = {}
    for name, field_type in pairs(kind.types) do
        kind.fields[name] = ProtoField[field_type]("etcslab." .. kind.name .. "." .. name:lower(), name)
        list[#list + 1] = kind.fields[name]
    end
    kind.protocol.fields = list
end

local function refuse(cause)
    error({cause = cause})
end

-- Runs a dissection, and marks the tree where it refuses its input.
local function guarded(tree, summary, dissection, mark)
    local finished, failure = pcall(dissection)
    if finished then return end
    if type(failure) ~= "table" then error(failure, 0) end
    tree:add_proto_expert_info(mark or malformed, failure.cause)
    summary[#summary + 1] = "[malformed: " .. failure.cause .. "]"
end

local Reader = {}
Reader.__index = Reader

-- At most 32 bits.
function Reader:number(at, bits)
    local value, last = 0, math.ceil((at + bits) / 8)
    for index = math.floor(at / 8) + 1, last do
        value = value * 256 + self.bytes:byte(index)
    end
    return math.floor(math.floor(value / 2 ^ (8 * last - at - bits)) % 2 ^ bits)
end

-- Aligned to the right, as a number is.
function Reader:octets(at, bits)
    local parts = {}
    while bits > 0 do
        local width = (bits - 1) % 8 + 1
        parts[#parts + 1] = string.char(self:number(at, width))
        at, bits = at + width, bits - width
    end
    return table.concat(parts)
end

function Reader:span(at, bits)
    local first = math.floor(at / 8)
    return self.range:range(first, math.ceil((at + bits) / 8) - first)
end

function Reader:need(name, bits)
    if self.at + bits > self.stop then
        refuse(string.format("%s needs %d bits and %d are left", name, bits, self.stop - self.at))
    end
end

-- Returns the value, unless it is wider than 32 bits.
function Reader:take(tree, variable, bits)
    bits = bits or variable.bits
    self:need(variable.name, bits)
    local high_bits = math.max(bits - 32, 0)
    local value = self:number(self.at + high_bits, bits - high_bits)
    if variable.signed and value >= 2 ^ (bits - 1) then value = math.floor(value - 2 ^ bits) end
    local shown, span, field_type = value, self:span(self.at, bits), self.kind.types[variable.name]
    if field_type == "uint64" then
        shown = UInt64.new(value, high_bits > 0 and self:number(self.at, high_bits) or 0)
    elseif field_type == "bytes" then
        -- Wireshark takes the length of the value from the span.
        shown = self:octets(self.at, bits)
        span = span:range(0, #shown)
    end
    local item = tree:add(self.kind.fields[variable.name], span, shown)
    self.at = self.at + bits
    if high_bits > 0 then return nil end
    local word = variable.words and variable.words[value]
    if word then item:append_text(" (" .. word .. ")") end
    return value
end

-- A subtree that covers whatever its content reads.
function Reader:branch(tree, title, content)
    local first = math.floor(self.at / 8)
    local branch = tree:add(self.range:range(math.min(first, #self.bytes - 1), 1), title)
    content(branch)
    branch:set_len(math.ceil(self.at / 8) - first)
end

local READ = {}

function Reader:items(tree, items, scope)
    for _, item in ipairs(items) do READ[item.is_a](self, tree, item, scope) end
end

function READ.variable(reader, tree, item, scope)
    scope[item.key] = reader:take(tree, item)
end

function READ.when(reader, tree, item, scope)
    local value = scope[item.qualifier]
    for _, range in ipairs(item.ranges) do
        if range[1] <= value and value <= range[2] then reader:items(tree, item.items, scope) end
    end
end

function READ.iteration(reader, tree, item, scope)
    for index = 1, reader:take(tree, item.counter) do
        reader:branch(tree, item.title .. " " .. index, function(branch)
            reader:items(branch, item.items, setmetatable({}, {__index = scope}))
        end)
    end
end

local function hex(octets, format)
    return (octets:gsub(".", function(octet) return format:format(octet:byte()) end))
end

local PRINTABLE_UTF_8 = {
    "[ -~]", "\194[\160-\191]", "[\195-\223][\128-\191]", "\224[\160-\191][\128-\191]",
    "[\225-\236\238][\128-\191][\128-\191]", "\237[\128-\159][\128-\191]", "\239[\128-\190][\128-\191]",
}

-- UTF-8, with any other byte escaped. The conversions of Wireshark 4.0 cut the text short.
local function readable(octets, encoding)
    if encoding ~= "utf-8" then
        octets = octets:gsub("[\160-\255]", function(octet)
            return string.char(192 + math.floor(octet:byte() / 64), 128 + octet:byte() % 64)
        end)
    end
    local parts, at = {}, 1
    while at <= #octets do
        local character
        for _, pattern in ipairs(PRINTABLE_UTF_8) do
            character = character or octets:match("^" .. pattern, at)
        end
        parts[#parts + 1] = character or hex(octets:sub(at, at), "\\x%02x")
        at = at + (character and #character or 1)
    end
    return table.concat(parts)
end

function READ.text(reader, tree, item)
    local count = reader:take(tree, item.counter)
    if count == 0 then return end
    reader:need(item.byte.name, 8 * count)
    local octets = reader:octets(reader.at, 8 * count)
    local shown = item.encoding and '"' .. readable(octets, item.encoding) .. '"' or hex(octets, "%02x")
    reader:branch(tree, item.byte.name .. ": " .. shown, function(branch)
        for _ = 1, count do reader:take(branch, item.byte) end
    end)
end

function READ.length(reader, tree, item)
    local value = reader:take(tree, item.variable)
    local stop = reader.start + value * item.unit
    -- A length in bytes is that of the whole message.
    if stop < reader.at or stop > reader.stop or (item.unit > 1 and stop ~= reader.stop) then
        refuse(string.format("%s is %d, which does not fit the message", item.variable.name, value))
    end
    reader.stop, reader.has_length = stop, true
end

function READ.rest(reader, tree, item)
    if reader.at == reader.stop then return end
    reader.rest_at = reader.at
    local title = string.format("%s: %d bits", item.byte.name, reader.stop - reader.at)
    reader:branch(tree, title, function(branch)
        while reader.at < reader.stop do
            reader:take(branch, item.byte, math.min(8, reader.stop - reader.at))
        end
    end)
end

function Reader:packets(tree, frame, summary, only_one)
    local size, count = 8 * #self.bytes, 0
    while size - self.at >= 8 do
        self.start, self.stop, self.has_length = self.at, size, false
        local number = self:number(self.at, 8)
        local packet = frame.packets[number]
        if number == frame.end_marker or not packet then
            self:take(tree, frame.nid_packet)
            if number == frame.end_marker then return end
            refuse(string.format("no packet %d is defined", number))
        end
        summary[#summary + 1], count = packet.name, count + 1
        self:branch(tree, packet.name .. ": " .. packet.title, function(branch)
            self:take(branch, frame.nid_packet)
            self:items(branch, packet.items, {})
        end)
        if self.has_length and self.at ~= self.stop then
            local cause = "%s declares %d bits and its content takes %d"
            refuse(cause:format(packet.name, self.stop - self.start, self.at - self.start))
        end
        if only_one then return end
    end
    if frame.end_marker then refuse(string.format("packet %d is missing", frame.end_marker)) end
    if frame.needs_packet and count == 0 then refuse("the message holds no packet") end
end

local function open_message(root, range, kind, edition)
    local language = kind.editions[edition] or refuse("this dissector is too old for the capture")
    if range:len() == 0 then refuse("the message is empty") end
    local tree, bytes = root:add(kind.protocol, range), range:bytes():raw()
    local reader = {kind = kind, range = range, bytes = bytes, start = 0, at = 0, stop = 8 * #bytes}
    return setmetatable(reader, Reader), tree, language
end

local dissect_message

-- 027 4.2.4. The message begins at any bit of the record, so it is moved to a buffer of its own.
local function dissect_carried(root, record, header, edition, summary)
    local number, at = CARRIED[header.NID_MESSAGE], record.rest_at
    if number == STM_MESSAGE then at = at - 8 end -- NID_STMPACKET is the packet's own first variable.
    local bits = 8 * #record.bytes - at
    local octets, spare = record:octets(at, bits - bits % 8), bits % 8
    if spare > 0 then
        octets = octets .. string.char(math.floor(record:number(at + bits - spare, spare) * 2 ^ (8 - spare)))
    end
    local range = ByteArray.new(hex(octets, "%02x")):tvb("Carried message"):range()
    if number == STM_MESSAGE then
        local reader, tree, language = open_message(root, range, KINDS[number], edition == 2 and 2 or 3)
        return reader:packets(tree, language.frames[0], summary, true)
    end
    local version = 2
    if number ~= RADIO_MESSAGE then
        version = range:range(0, 1):bitfield(1, 3) <= 1 and 1 or 2 -- 026 7.5.1.79
    elseif range:len() >= 3 then
        range = range:range(0, math.min(range:range(1, 2):bitfield(0, 10), range:len())) -- L_MESSAGE
    end
    dissect_message(root, range, KINDS[number], version, summary)
end

function dissect_message(root, range, kind, edition, summary)
    local reader, tree, language = open_message(root, range, kind, edition)
    local number = language.selector and reader:number(0, language.selector.bits) or 0
    local frame = language.frames[number] or refuse(string.format("no message %d is defined", number))
    if language.selector then
        summary[#summary + 1] = string.format("%d (%s)", number, frame.title)
        tree:append_text(": " .. frame.title)
    end
    local header = {}
    reader:items(tree, frame.items, header)
    reader:packets(tree, frame, summary)
    if kind == KINDS[RECORD] and CARRIED[number] and reader.rest_at then
        -- A record is right to carry a wrong message that the on-board received.
        guarded(tree, summary, function() dissect_carried(root, reader, header, edition, summary) end, bad_content)
    end
end
