<script lang="ts">
  import Globe from '@lucide/svelte/icons/globe'
  import { type Language, LANGUAGE_NAMES } from '../../shared/base/languages.ts'
  import { language } from './language.svelte.ts'
  import { m } from './paraglide/messages.js'

  async function pick(select: HTMLSelectElement): Promise<void> {
    if (await language.pick(select.value as Language)) return
    select.value = language.current
    select.setCustomValidity(m.common_language_offline())
    select.reportValidity()
  }
</script>

<div>
  <Globe size={18} aria-hidden="true" />
  <span aria-hidden="true">{language.current.toUpperCase()}</span>
  <select
    aria-label={m.common_language()}
    value={language.current}
    onchange={({ currentTarget }) => {
      currentTarget.setCustomValidity('')
      void pick(currentTarget)
    }}
  >
    {#each language.offered as value (value)}<option {value} lang={value}>
        {LANGUAGE_NAMES[value]}
      </option>{/each}
  </select>
</div>

<style>
  div {
    position: relative;
    display: flex;
    flex: none;
    gap: 0.35rem;
    align-items: center;
    min-height: 2.75rem;
    padding: 0 0.6rem;
    border-radius: var(--radius);
    font-size: 0.9rem;
    font-weight: 600;
  }
  div:hover {
    background: color-mix(in srgb, currentcolor 13%, transparent);
  }
  div:has(:focus-visible) {
    outline: 3px solid currentcolor;
  }
  select {
    position: absolute;
    inset: 0;
    width: 100%;
    color: var(--ink);
    opacity: 0;
    cursor: pointer;
  }
</style>
