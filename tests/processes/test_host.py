from scripts.stack.host import free_port


def test_no_two_servers_are_given_the_same_port():
    assert len({free_port() for _ in range(500)}) == 500
