import { useTranslations } from 'use-intl';
import { SitesField } from '@/components/people/sites';
import { SelectField } from '@/components/ui/field';
import type { User } from '@/lib/api/people';
import { USER_ROLES, type UserRole } from '@/lib/api/permissions';

export type Access = Pick<User, 'role' | 'siteIds'>;

export function AccessFields({
  value: { role, siteIds },
  onChange,
}: {
  value: Access;
  onChange: (access: Access) => void;
}) {
  const t = useTranslations();
  return (
    <>
      <SelectField
        name="role"
        label={t('people.role')}
        hint={t(`people.may.${role === 'admin' && siteIds ? 'siteAdmin' : role}`)}
        value={role}
        onChange={(event) => onChange({ siteIds, role: event.target.value as UserRole })}
      >
        {USER_ROLES.map((each) => (
          <option key={each} value={each}>
            {t(`common.role.${each}`)}
          </option>
        ))}
      </SelectField>
      <SitesField
        value={siteIds}
        onChange={(chosen) => onChange({ role, siteIds: chosen })}
        allLabel={t('people.sites.allAndLater')}
      />
    </>
  );
}
