from store import tokens


def test_one_of_a_names_tokens_can_be_revoked_while_the_other_works(any_store):
    with any_store.writing() as session:
        old, new, other = (tokens.create(session, name, "operator") for name in ("gateway", "gateway", "portal"))
        assert tokens.revoke(session, "gateway", "operator", number=1) == 1
        assert [tokens.owner(session, token) for token in (old, new, other, "")] == [None, "gateway", "portal", None]
        assert tokens.revoke(session, "gateway", "operator") == 1
        assert [tokens.owner(session, token) for token in (new, other)] == [None, "portal"]
