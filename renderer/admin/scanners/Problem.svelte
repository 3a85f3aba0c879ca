<script lang="ts">
  import { type Fix, UDEV_RULE_FILE, udevRule } from '../../../shared/codes/devices.ts'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'

  const { fix, detail, vendorIds }: { fix: Fix; detail: string; vendorIds: string[] } = $props()

  const commands: Partial<Record<Fix, string>> = $derived({
    udev_rule: `sudo tee /etc/udev/rules.d/${UDEV_RULE_FILE} <<'END'\n${udevRule(vendorIds)}END\nsudo udevadm control --reload`,
    dialout_group: 'sudo usermod -aG dialout "$USER"',
  })
</script>

<Notice tone="warning">{m[`devices_fix_${fix}`]()}<br /><small>{detail}</small></Notice>
{#if commands[fix]}
  <textarea
    readonly
    aria-label={m.devices_command()}
    value={commands[fix]}
    onfocus={({ currentTarget }) => currentTarget.select()}></textarea>
{/if}

<style>
  textarea {
    width: 100%;
    padding: 0.75rem 1rem;
    border: 0;
    border-radius: var(--radius);
    color: var(--on-brand);
    background: var(--night);
    font: 0.8rem / 1.6 monospace;
    field-sizing: content;
    resize: vertical;
  }
</style>
