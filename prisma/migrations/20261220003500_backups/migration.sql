-- The health page asks for the last backup every few seconds, and there may never have been one.
CREATE INDEX audit_entries_backups ON audit_entries (at) WHERE action = 'backup.create';
