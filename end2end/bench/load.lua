-- Sends the requests of a file in turn, one a line: method, path, header, value, body, and any
-- more headers and values, with tabs between.
-- With a second argument, an answer counts only if it holds that text.
local requests, turn, threads = {}, 0, {}
wrong = 0

function setup(thread)
  table.insert(threads, thread)
end

function init(args)
  for line in io.lines(args[1]) do
    local method, path, name, value, body, more = line:match("(.-)\t(.-)\t(.-)\t(.-)\t([^\t]*)(.*)")
    local headers = { Accept = "application/json", [name] = value }
    for other, text in more:gmatch("\t([^\t]*)\t([^\t]*)") do headers[other] = text end
    table.insert(requests, wrk.format(method, path, headers, body ~= "" and body or nil))
  end
  if args[2] then
    response = function(status, _, body)
      if status < 400 and not body:find(args[2], 1, true) then wrong = wrong + 1 end
    end
  end
end

function request()
  turn = turn % #requests + 1
  return requests[turn]
end

function done(summary, latency)
  local failed = summary.errors.status
  for _, thread in ipairs(threads) do failed = failed + thread:get("wrong") end
  io.write(string.format('{"rate":%f,"failed":%d,"p50":%f,"p99":%f}\n', (summary.requests - failed) / summary.duration * 1e6,
    failed + summary.errors.timeout, latency:percentile(50) / 1000, latency:percentile(99) / 1000))
end
