<script lang="ts">
  const SHOWN = 400
  const NAMES = (
    'NUL SOH STX ETX EOT ENQ ACK BEL BS TAB LF VT FF CR SO SI ' +
    'DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US'
  ).split(' ')

  const { text }: { text: string } = $props()
  // Every second piece is one invisible character.
  const pieces = $derived(text.slice(0, SHOWN).split(/([\p{Cc}\p{Cf}])/u))

  function nameOf(character: string): string {
    const point = character.codePointAt(0) ?? 0
    return NAMES[point] ?? `U+${point.toString(16).toUpperCase().padStart(4, '0')}`
  }
</script>

<code>
  {#each pieces as piece, index (index)}{#if index % 2}<mark>
        {nameOf(piece)}
      </mark>{:else}{piece}{/if}{/each}{text.length > SHOWN ? '…' : ''}
</code>

<style>
  code {
    white-space: pre-wrap;
    word-break: break-all;
  }
  mark {
    margin: 0 0.15em;
    padding: 0.1em 0.35em;
    border-radius: 0.3em;
    color: var(--brand);
    background: var(--brand-soft);
    font-size: 0.85em;
    font-weight: 700;
    white-space: nowrap;
  }
</style>
