CREATE TABLE preferences (
  user_id uuid PRIMARY KEY,
  temperature_unit text NOT NULL CHECK (temperature_unit IN ('celsius', 'fahrenheit')),
  pressure_unit text NOT NULL CHECK (pressure_unit IN ('kPa', 'psi', 'bar'))
);
