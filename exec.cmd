@rem `npm start` begins with `exec`, or a shell would stay in between and swallow SIGTERM. Windows has no such word.
@%*
