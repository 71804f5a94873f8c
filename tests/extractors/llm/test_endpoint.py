"""The real SDK against a server on loopback, through every way a request can fail."""

import json
import logging
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest
from pydantic import ValidationError

from extractors.llm.breaker import Breaker
from extractors.llm.consultation import Consultation
from extractors.llm.endpoint import Endpoint, Question
from extractors.llm.failures import NoAnswer
from extractors.llm.schemas import record
from extractors.llm.settings import LlmSettings
from tests.extractors.llm.stand_in import DROP, HANG, MODEL, Raw, StandIn, completion

QUESTION = Question(MODEL, "test@1.1", "Ответь.", "Пациент Лаптев", record(day={"type": "string"}))
ANSWER = {"day": "05.04.2024"}
AT_ONCE = {"Retry-After": "0"}


class Shelf(dict):
    def put(self, key, reply):
        self[key] = reply


def consult(server, cache=None, **settings):
    settings = server.settings(**settings)
    return Consultation(Endpoint(settings), settings, cache)


def failure_of(consultation, question=QUESTION):
    with pytest.raises(NoAnswer) as caught:
        consultation.ask(question)
    return str(caught.value)


def in_turn(*answers):
    waiting = iter(answers)
    return lambda _: next(waiting)


def test_a_request_carries_the_schema_and_the_limits_and_its_tokens_are_counted(server):
    server.mind = lambda _: completion(json.dumps(ANSWER), prompt_tokens=700)
    consultation = consult(server, api_key="k-1", headers={"x-data-logging-enabled": "false"}, extra_body={"seed": 7})

    assert consultation.ask(QUESTION) == ANSWER

    (request,) = server.requests
    assert request.path == "/v1/chat/completions"
    assert (request.headers["authorization"], request.headers["x-data-logging-enabled"]) == ("Bearer k-1", "false")
    wrapped = {"name": "test", "schema": QUESTION.schema, "strict": True}
    assert request.body["response_format"] == {"type": "json_schema", "json_schema": wrapped}
    assert (request.body["max_tokens"], request.body["temperature"], request.body["seed"]) == (1500, 0, 7)
    assert (consultation.use.calls, consultation.use.prompt_tokens, consultation.use.completion_tokens) == (1, 700, 7)


def test_gigachat_gets_the_schema_without_the_wrapper(server):
    server.mind = lambda _: ANSWER
    consult(server, profile="gigachat").ask(QUESTION)
    assert server.requests[0].body["response_format"] == {
        "type": "json_schema",
        "schema": QUESTION.schema,
        "strict": True,
    }


@pytest.mark.parametrize(
    ("settings", "fields"),
    [
        ({"profile": "openai-reasoning"}, {"max_completion_tokens": 1500}),
        ({"profile": "ollama"}, {"max_tokens": 1500, "temperature": 0, "reasoning_effort": "none"}),
        ({"extra_body": {"temperature": None}}, {"max_tokens": 1500}),
    ],
)
def test_an_endpoint_gets_only_the_fields_that_it_takes(server, settings, fields):
    server.mind = lambda _: ANSWER
    consult(server, **settings).ask(QUESTION)
    body = server.requests[0].body
    assert {name: body[name] for name in body.keys() - {"model", "messages", "response_format"}} == fields


def test_gigachat_gets_an_image_as_a_file_that_is_deleted_afterwards(server):
    def mind(request):
        (attached,) = request.body["messages"][-1]["attachments"]
        return ANSWER if b"pixels" in server.files[attached] else {}

    server.mind = mind
    assert consult(server, profile="gigachat").ask(replace(QUESTION, images=(b"pixels",))) == ANSWER
    assert server.files == {}


@pytest.mark.parametrize("thoughts", ["<think>{так}</think>", "Подумаю {так}.\n</think>\n\n"])
def test_thoughts_before_the_answer_are_passed_over(server, thoughts):
    server.mind = lambda _: completion(thoughts + json.dumps(ANSWER))
    assert consult(server).ask(QUESTION) == ANSWER


@pytest.mark.parametrize(
    ("response", "failure", "requests"),
    [
        (Raw(status=429, headers={"Retry-After": "30.5"}), "rate_limited", 1),
        (Raw(status=429, headers={"Retry-After": "Fri, 31 Dec 2999 23:59:59 GMT"}), "rate_limited", 1),
        (Raw(status=429, headers={"Retry-After": "Sat, 01 Jan 2000 00:00:00 GMT"}), "rate_limited", 2),
        (Raw(b'{"error": {"message": "Context size has been exceeded."}}', 500), "rejected", 1),
        (Raw(status=429, headers=AT_ONCE), "rate_limited", 2),
        (Raw(status=429, headers={"Retry-After": "3600"}), "rate_limited", 1),
        (Raw("Пациент Лаптев".encode(), 503, AT_ONCE), "server_error", 2),
        (Raw(status=401), "unauthorised", 1),
        (Raw(status=404), "not_found", 1),
        (Raw(status=400), "rejected", 1),
        (DROP, "unreachable", 2),
        (Raw(b'{"choi', headers={"Content-Length": "500"}), "unreachable", 2),
        (completion(None, refusal="I can't help with that."), "refusal", 1),
        (completion("", finish="content_filter"), "refusal", 1),
        (completion("В интернете есть много сайтов с информацией на эту тему."), "refusal", 1),
        (completion(json.dumps(ANSWER), finish="length"), "cut_off", 1),
        (completion('{"day": ' + "\n " * 500, finish="length"), "cut_off", 1),
        (completion('{"day": "05.04.2024'), "invalid_reply", 2),
        (completion('{"day": 5}'), "invalid_reply", 2),
        (completion('{"day": "\\ud800"}'), "invalid_reply", 2),
        (completion('{"day": "", "outcome": "pay"}'), "invalid_reply", 2),
        (completion("Это было в апреле."), "invalid_reply", 2),
        (completion("[" * 50_000), "invalid_reply", 2),
        (completion(None), "invalid_reply", 2),
        (Raw(b'{"choices": []}'), "invalid_reply", 2),
        (Raw(b"<html>Log in</html>", headers={"Content-Type": "text/html"}), "invalid_reply", 2),
        (Raw(b" " * 2_000_000), "invalid_reply", 2),
    ],
)
def test_each_failure_has_its_code_and_bounded_retries_and_is_not_cached(server, response, failure, requests):
    server.mind, cache = lambda _: response, Shelf()
    consultation = consult(server, cache)

    assert failure_of(consultation) == failure
    assert len(server.requests) == consultation.use.calls == requests
    assert not cache


def test_a_silent_server_times_out_and_is_not_asked_again_for_that_claim(server):
    server.mind = lambda _: HANG
    consultation = consult(server, timeout=0.2)
    assert [failure_of(consultation), failure_of(consultation)] == ["timeout", "timeout"]
    assert consultation.use.calls == 1


def test_a_server_that_drips_whitespace_for_ever_times_out(server):
    def drip():
        while not server.closing.wait(0.02):
            yield b" "

    server.mind = lambda _: Raw(drip())
    assert failure_of(consult(server, timeout=0.2)) == "timeout"


def test_a_passing_failure_is_retried(server):
    server.mind = in_turn(Raw(status=502, headers=AT_ONCE), ANSWER)
    assert consult(server).ask(QUESTION) == ANSWER


@pytest.mark.parametrize("wrapping", ["```json\n{}\n```", "<think>Ищу {{дату}}.</think>\n{}"])
def test_whole_json_in_a_wrapping_is_accepted(server, wrapping):
    server.mind = lambda _: completion(wrapping.format(json.dumps(ANSWER)))
    assert consult(server).ask(QUESTION) == ANSWER


def test_a_prompt_that_the_server_cut_silently_is_noticed(server):
    long = replace(QUESTION, user="Осмотрен врачом. " * 1200)
    server.mind = in_turn(*(completion(json.dumps(ANSWER), prompt_tokens=tokens) for tokens in (2050, 7900, 0)))
    consultation = consult(server)

    assert failure_of(consultation, long) == "prompt_cut"
    assert consultation.ask(long) == consultation.ask(long) == ANSWER


def test_the_limit_of_calls_counts_retries(server):
    server.mind = lambda _: completion("нет")
    assert failure_of(consult(server, retries=9, max_calls=3)) == "call_limit"
    assert len(server.requests) == 3


def test_an_answer_is_cached_by_text_prompt_model_and_image(server):
    server.mind, cache = lambda _: ANSWER, Shelf()
    consult(server, cache).ask(QUESTION)
    again = consult(server, cache)

    assert again.ask(QUESTION) == ANSWER
    assert (again.use.calls, again.use.cached_calls) == (0, 1)
    for change in ({"user": "Другой"}, {"prompt": "test@1.2"}, {"model": "other"}, {"images": (b"jpeg",)}):
        again.ask(replace(QUESTION, **change))
    assert (again.use.calls, again.use.cached_calls) == (4, 1)


def test_a_dead_endpoint_is_left_alone_by_later_claims(server):
    server.mind, settings = lambda _: Raw(status=500, headers=AT_ONCE), server.settings()
    endpoint = Endpoint(settings)

    failures = [failure_of(Consultation(endpoint, settings, None)) for _ in range(20)]

    assert len(server.requests) == 3
    assert set(failures[2:]) == {"paused"}


def test_the_breaker_lets_one_request_through_after_a_pause_that_doubles():
    now = [0.0]
    breaker = Breaker(60, lambda: now[0])

    def admits_at(second):
        now[0] = second
        return breaker.admits()

    for _ in range(3):
        breaker.record(alive=False)
    assert [admits_at(59), admits_at(60), admits_at(60)] == [False, True, False]
    breaker.record(alive=False)
    assert [admits_at(179), admits_at(180)] == [False, True]
    breaker.record(alive=True)
    assert [admits_at(180), admits_at(180)] == [True, True]


def test_requests_in_flight_are_bounded(server):
    inside, counts, pair = [], [], threading.Barrier(2)

    def mind(request):
        inside.append(request)
        pair.wait(10)
        time.sleep(0.02)
        counts.append(len(inside))
        inside.pop()
        return ANSWER

    server.mind, endpoint = mind, Endpoint(server.settings(concurrency=2))
    with ThreadPoolExecutor(6) as threads:
        list(threads.map(endpoint.send, [QUESTION] * 6))
    assert max(counts) == 2


def test_nothing_is_taken_from_the_environment(server, monkeypatch, caplog):
    server.mind = lambda _: ANSWER
    caplog.set_level(logging.DEBUG, "openai")
    with StandIn(lambda _: ANSWER) as other:
        for name in ("OPENAI_BASE_URL", "HTTP_PROXY", "http_proxy", "ALL_PROXY"):
            monkeypatch.setenv(name, other.url)
        for name in ("NO_PROXY", "no_proxy"):
            monkeypatch.delenv(name, raising=False)
        for name in ("OPENAI_API_KEY", "OPENAI_ADMIN_KEY", "OPENAI_ORG_ID", "OPENAI_PROJECT_ID"):
            monkeypatch.setenv(name, "ambient")
        monkeypatch.setenv("OPENAI_CUSTOM_HEADERS", "Authorization: Bearer ambient\nX-Team: ambient")

        consult(server).ask(QUESTION)
        with pytest.raises(ValueError, match="CLAIM_INTAKE_LLM_BASE_URL"):
            Endpoint(LlmSettings(base_url=None))

    assert not other.requests
    assert "ambient" not in str(server.requests[0].headers)
    assert "Лаптев" not in caplog.text


def test_a_redirect_is_not_followed(server):
    with StandIn(lambda _: ANSWER) as other:
        server.mind = lambda _: Raw(status=307, headers={"Location": f"{other.url}/chat/completions"})
        assert failure_of(consult(server)) == "not_found"
    assert not other.requests


def test_the_configured_proxy_is_used(server):
    with StandIn(lambda _: ANSWER) as proxy:
        consult(server, proxy=proxy.url.removesuffix("/v1")).ask(QUESTION)
    assert [request.path for request in proxy.requests] == [f"{server.url}/chat/completions"]


@pytest.mark.parametrize("blank", ["", "  "])
def test_a_blank_address_means_off(monkeypatch, blank):
    monkeypatch.setenv("CLAIM_INTAKE_LLM_BASE_URL", blank)
    assert LlmSettings().base_url is None


@pytest.mark.parametrize(
    ("given", "named"),
    [
        ({"base_url": "localhost:8000"}, "BASE_URL"),
        ({"model": ""}, "MODEL"),
        ({"api_key": "ключ"}, "API_KEY"),
    ],
)
def test_a_bad_setting_is_named(server, given, named):
    with pytest.raises(ValidationError, match=f"CLAIM_INTAKE_LLM_{named}"):
        LlmSettings(**{"base_url": server.url, "model": MODEL, **given})


def test_trust_does_not_pass_to_another_model(server):
    assert server.settings(trusted_model=MODEL).trusted
    assert not server.settings(trusted_model="the-one-evaluated").trusted
