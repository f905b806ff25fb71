import { convertText } from '@/lib/units/convert';
import { useUnits } from './use-units';

/** A sentence from the server, with its temperatures and pressures in the user's units too. */
export const RecordedText = ({ text }: { text: string }) => convertText(text, useUnits());
