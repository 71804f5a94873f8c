from extractors.language.cues import Cue


def test_the_end_of_a_word_does_not_deny_the_next():
    cue = Cue("(?<!не )снят")
    assert [bool(cue.search(text)) for text in ("в июне снят", "он не снят", "не снят")] == [True, False, False]
