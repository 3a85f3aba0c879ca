<script lang="ts">
  import type { Role } from '../../../shared/access/access.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import { ROLE_GROUPS } from './roles.ts'

  let { roles = $bindable() }: { roles: Role[] } = $props()

  // One can only hand on what one holds.
  const groups = ROLE_GROUPS.map(({ title, roles }) => ({
    title,
    offered: Object.entries(roles).filter(([role]) => staff.can(role as Role)),
  })).filter(({ offered }) => offered.length > 0)

  function toggle(role: Role): void {
    roles = roles.includes(role) ? roles.filter((other) => other !== role) : [...roles, role]
  }
</script>

{#each groups as { title, offered } (title)}
  <fieldset>
    <legend>{title()}</legend>
    {#each offered as [role, meaning] (role)}
      <label>
        <input type="checkbox" checked={roles.includes(role as Role)} onchange={() => toggle(role as Role)} />
        <span>{meaning()} <code>{role}</code></span>
      </label>
    {/each}
  </fieldset>
{/each}

<style>
  fieldset {
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }
  legend {
    padding: 0 0 0.25rem;
    font-weight: 600;
  }
  label {
    display: flex;
    gap: 0.6rem;
    padding: 0.25rem 0;
    font-size: 0.925rem;
    cursor: pointer;
  }
  input {
    flex: none;
    width: 1.15rem;
    height: 1.15rem;
    margin: 0.125rem 0 0;
    accent-color: var(--brand);
  }
  span {
    display: flex;
    flex: 1;
    gap: 0.75rem;
    justify-content: space-between;
    align-items: baseline;
  }
  code {
    color: var(--ink-soft);
    font-size: 0.75rem;
    white-space: nowrap;
  }
  @media (width < 30rem) {
    span {
      flex-direction: column;
      gap: 0;
    }
  }
</style>
